package io.registor.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.internal.plugin.PluginResults;
import io.registor.protocol.result.PayloadReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The results of {@link Program#plugin}. */
final class PluginDecoder implements ResultDecoder<PluginResult> {
  private final PluginResults results = new PluginResults();
  private @Nullable Path file;
  private @Nullable PluginResult ready;

  @Override
  public void open(@Nullable Path input) {
    file = input;
  }

  @Override
  public void accept(int type, PayloadReader payload) throws IOException {
    List<@Nullable Object> values = results.accept(type, payload);
    if (values == null) {
      return;
    }
    Map<String, @Nullable Object> byColumn = new LinkedHashMap<>();
    Map<String, ByteBuffer> texts = new HashMap<>();
    for (int index = 0; index < values.size(); index++) {
      Object value = values.get(index);
      String column = results.columns().get(index);
      if (value instanceof byte[] text) {
        texts.put(column, ByteBuffer.wrap(text));
        value = new String(text, UTF_8);
      }
      byColumn.put(column, value);
    }
    ready = new PluginResult(file, Collections.unmodifiableMap(byColumn), texts);
  }

  @Override
  public boolean isSatisfied() {
    return results.isRefused();
  }

  @Override
  public void finish() throws DriveException {
    results.requireAccepted();
  }

  @Override
  public @Nullable PluginResult poll() {
    PluginResult result = ready;
    ready = null;
    return result;
  }
}
