package io.registor.tools.dict;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.host.internal.dict.HitReader;
import io.registor.host.internal.dict.HostDictionary;
import io.registor.host.internal.dict.Tallies;
import io.registor.protocol.dict.DictionaryProgram.Detail;
import io.registor.protocol.dict.DictionaryRecords;
import io.registor.protocol.dict.Keys;
import io.registor.protocol.dict.Utf8;
import io.registor.protocol.result.PayloadReader;
import io.registor.query.dict.Entries;
import io.registor.query.dict.Reading;
import io.registor.tools.inputs.Source;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.OsText;
import io.registor.tools.process.Output;
import io.registor.tools.search.JsonWriter;
import io.registor.tools.search.ResultPrinter;
import java.io.IOException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Prints hits or their counts, with tabs between the columns or as JSON Lines. */
final class HitPrinter implements ResultPrinter {
  private final HostDictionary dictionary;
  private final Entries entries;
  private final Detail detail;
  private final Output out;
  private final @Nullable JsonWriter json;
  private final HitReader reader;

  /** For each dictionary, its name between two tabs. */
  private final byte[][] names;

  private boolean opened;
  private boolean foundAny;

  HitPrinter(HostDictionary dictionary, Detail detail, boolean asJson, Output out) {
    this.dictionary = dictionary;
    this.entries = dictionary.entries();
    this.detail = detail;
    this.out = out;
    this.json = asJson ? new JsonWriter(out) : null;
    this.reader = new HitReader(dictionary);
    this.names = new byte[entries.lists().size()][];
    for (int list = 0; list < names.length; list++) {
      names[list] = OsText.encode("\t" + entries.lists().get(list).name() + "\t");
    }
  }

  @Override
  public OfInput open(Source source) throws CommandException {
    // A glob can name several.
    if (opened && dictionary.compiled().readings().contains(Reading.OUTSIDE_TOKENS)) {
      throw new CommandException(DictCommand.ONE_FILE);
    }
    opened = true;
    return new Input(source);
  }

  @Override
  public boolean foundAny() {
    return foundAny;
  }

  private final class Input implements OfInput {
    private final Source source;
    private final byte[] prefix;
    private final Tallies tallies = new Tallies(dictionary);

    Input(Source source) {
      this.source = source;
      this.prefix = source.showsName() ? OsText.encode(source.name() + "\t") : new byte[0];
    }

    @Override
    public void record(int type, PayloadReader payload) throws IOException {
      if (detail == Detail.TALLIES) {
        tallies.accept(type, payload);
      } else if (detail == Detail.COUNT && type == DictionaryRecords.COUNT) {
        printCount(payload.number(), -1);
      } else {
        reader.accept(type, payload);
        for (int count; (count = reader.nextBatch()) > 0; ) {
          foundAny = true;
          for (int hit = 0; hit < count; hit++) {
            printHit(reader.start(hit), reader.end(hit), reader.entry(hit));
          }
        }
      }
    }

    @Override
    public void close(long searchedBytes) {
      for (Tallies.Tally tally : tallies.inOrder()) {
        printCount(tally.hits(), tally.entry());
      }
    }

    private void printHit(long start, long end, int entry) {
      if (json != null) {
        begin(json).name("start").value(start).name("end").value(end);
      } else {
        out.write(prefix);
        out.number(start);
        out.write('\t');
        out.number(end);
      }
      end(entry);
    }

    /** The entry is -1 for a whole file. */
    private void printCount(long count, int entry) {
      foundAny |= count > 0;
      if (json != null) {
        begin(json).name("count").value(count);
      } else {
        out.write(prefix);
        out.number(count);
      }
      end(entry);
    }

    private JsonWriter begin(JsonWriter line) {
      line.beginObject();
      return source.showsName() ? line.name("file").value(source.name()) : line;
    }

    private void end(int entry) {
      Keys texts = entries.texts();
      if (json != null) {
        if (entry >= 0) {
          json.name("dictionary").value(entries.name(entry)).name("entry").value(escaped(entry));
        }
        json.endObject().endLine();
        return;
      }
      if (entry >= 0) {
        out.write(names[entries.list(entry)]);
        out.write(texts.bytes(), texts.start(entry), texts.length(entry));
      }
      out.write('\n');
    }

    /** JSON holds only text, so the stray bytes that {@code --bytes} allows become its escapes. */
    private String escaped(int entry) {
      Keys texts = entries.texts();
      int from = texts.start(entry);
      int to = texts.end(entry);
      StringBuilder text = new StringBuilder();
      for (int fault; (fault = Utf8.firstFault(texts.bytes(), from, to)) < to; from = fault + 1) {
        text.append(new String(texts.bytes(), from, fault - from, UTF_8));
        text.append("\\x").append(HexFormat.of().toHexDigits(texts.bytes()[fault]));
      }
      return text.append(new String(texts.bytes(), from, to - from, UTF_8)).toString();
    }
  }
}
