package io.registor.peers.esper;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.espertech.esper.common.client.configuration.Configuration;
import com.espertech.esper.compiler.client.CompilerArguments;
import com.espertech.esper.compiler.client.EPCompileException;
import com.espertech.esper.compiler.client.EPCompilerProvider;
import com.espertech.esper.runtime.client.EPDeployException;
import com.espertech.esper.runtime.client.EPRuntime;
import com.espertech.esper.runtime.client.EPRuntimeProvider;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Makes events of a file of tuples. Then, for each statement that it reads from standard input, it
 * sends them all through a new runtime and prints the nanoseconds that the sending took, the number
 * of rows that ended a match, and the sum of their numbers.
 */
public final class EsperPeer {
  /** A tuple and its row number, as a bean. */
  public static final class Reading {
    private final int number;
    private final int time;
    private final int runner;
    private final int checkpoint;
    private final int speed;

    Reading(int number, ByteBuffer tuple) {
      this.number = number;
      this.time = tuple.getInt();
      this.runner = tuple.getInt();
      this.checkpoint = tuple.getInt();
      this.speed = tuple.getInt();
    }

    public int getNumber() {
      return number;
    }

    public int getTime() {
      return time;
    }

    public int getRunner() {
      return runner;
    }

    public int getCheckpoint() {
      return checkpoint;
    }

    public int getSpeed() {
      return speed;
    }
  }

  /** A subscriber, which is Esper's quickest way to deliver results. */
  public static final class Tally {
    private int lastRow;
    private long rows;
    private long sum;

    public void update(int row) {
      if (row != lastRow) {
        lastRow = row;
        rows++;
        sum += row;
      }
    }
  }

  private static final int TUPLE_BYTES = 16;

  private EsperPeer() {}

  public static void main(String[] arguments)
      throws IOException, EPCompileException, EPDeployException {
    ByteBuffer tuples = ByteBuffer.wrap(Files.readAllBytes(Path.of(arguments[0])));
    Reading[] events = new Reading[tuples.remaining() / TUPLE_BYTES];
    for (int index = 0; index < events.length; index++) {
      events[index] = new Reading(index + 1, tuples);
    }
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String statement = in.readLine(); statement != null; statement = in.readLine()) {
      System.out.println(run(statement, events));
    }
  }

  private static String run(String statement, Reading[] events)
      throws EPCompileException, EPDeployException {
    Configuration configuration = new Configuration();
    configuration.getCommon().addEventType("Reading", Reading.class);
    configuration.getCompiler().getByteCode().setAllowSubscriber(true);
    configuration.getRuntime().getThreading().setInternalTimerEnabled(false);
    configuration.getRuntime().getThreading().setListenerDispatchPreserveOrder(false);
    configuration.getRuntime().getExecution().setDisableLocking(true);
    var compiled =
        EPCompilerProvider.getCompiler().compile(statement, new CompilerArguments(configuration));
    EPRuntime runtime = EPRuntimeProvider.getDefaultRuntime(configuration);
    Tally tally = new Tally();
    runtime.getDeploymentService().deploy(compiled).getStatements()[0].setSubscriber(tally);
    var sender = runtime.getEventService().getEventSender("Reading");
    long start = System.nanoTime();
    for (Reading event : events) {
      sender.sendEvent(event);
    }
    long nanos = System.nanoTime() - start;
    runtime.destroy();
    return nanos + " " + tally.rows + " " + tally.sum;
  }
}
