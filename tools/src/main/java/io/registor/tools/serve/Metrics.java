package io.registor.tools.serve;

import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Serves figures to Prometheus, at {@code /metrics}. One whose name ends in _total is a counter.
 */
final class Metrics implements AutoCloseable {
  private static final String COUNTER = "_total";

  private final HTTPServer server;

  Metrics(InetSocketAddress address, Supplier<Map<String, Number>> figures) throws IOException {
    PrometheusRegistry registry = new PrometheusRegistry();
    MultiCollector collector =
        () ->
            new MetricSnapshots(figures.get().entrySet().stream().map(Metrics::snapshot).toList());
    registry.register(collector);
    server =
        HTTPServer.builder()
            .inetAddress(address.getAddress())
            .port(address.getPort())
            .registry(registry)
            .buildAndStart();
  }

  int port() {
    return server.getPort();
  }

  @Override
  public void close() {
    server.close();
  }

  private static MetricSnapshot snapshot(Map.Entry<String, Number> figure) {
    String name = "registor_" + figure.getKey();
    double value = figure.getValue().doubleValue();
    if (name.endsWith(COUNTER)) {
      return CounterSnapshot.builder()
          .name(name.substring(0, name.length() - COUNTER.length()))
          .dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder().value(value).build())
          .build();
    }
    return GaugeSnapshot.builder()
        .name(name)
        .dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder().value(value).build())
        .build();
  }
}
