package io.registor.host.internal.plugin;

import io.registor.host.DriveException;
import io.registor.protocol.plugin.PluginRecords;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the records of one search by a plug-in engine, for the library and the command alike. */
public final class PluginResults {
  private List<String> columns = List.of();
  private @Nullable String refusal;

  /** Returns a result's values, as {@link PluginRecords} has them, or null for another record. */
  public @Nullable List<@Nullable Object> accept(int type, PayloadReader payload)
      throws IOException {
    if (type == PluginRecords.RESULT && !columns.isEmpty()) {
      List<@Nullable Object> values = new ArrayList<>(columns.size());
      while (values.size() < columns.size()) {
        values.add(PluginRecords.readValue(payload));
      }
      return values;
    }
    if (type == PluginRecords.COLUMNS) {
      List<String> named = PluginRecords.readColumns(payload);
      if (!columns.isEmpty() && !columns.equals(named)) {
        throw new DriveException(
            "the host's plug-in and the drive's disagree on the columns: "
                + columns
                + ", "
                + named);
      }
      columns = named;
    } else if (type == PluginRecords.REFUSED) {
      refusal = PluginRecords.readRefusal(payload);
    } else {
      throw new MalformedResultException("a record of type " + type + " is out of place");
    }
    return null;
  }

  /** Empty until the first input has begun. */
  public List<String> columns() {
    return columns;
  }

  /** Whether the engine cannot run, so that further inputs are of no use. */
  public boolean isRefused() {
    return refusal != null;
  }

  /** Throws the reason, if it is refused. */
  public void requireAccepted() throws DriveException {
    if (refusal != null) {
      throw new DriveException(refusal);
    }
  }
}
