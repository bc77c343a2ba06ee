package io.registor.spark.matches;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.engine.rows.Value;
import io.registor.host.internal.Results;
import io.registor.host.internal.dict.HitReader;
import io.registor.host.internal.dict.HostDictionary;
import io.registor.host.internal.dict.Recipe;
import io.registor.protocol.dict.DictionaryProgram;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.result.MalformedResultException;
import io.registor.protocol.result.PayloadReader;
import io.registor.query.dict.Entries;
import io.registor.query.dict.Reading;
import io.registor.spark.drive.Borders;
import io.registor.spark.drive.DriveLink;
import io.registor.spark.drive.Split;
import io.registor.spark.read.Decoder;
import io.registor.spark.read.Origin;
import io.registor.spark.read.OutputColumn;
import io.registor.spark.read.OutputColumn.Source;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * A row for each hit of some word lists. The lists travel, and each executor compiles them once.
 */
public final class DictionaryHits implements Matches {
  private static final long serialVersionUID = 1L;
  private static final int MAX_CACHED = 8;
  private static final Map<UUID, SoftReference<Compiled>> COMPILED = new LinkedHashMap<>();

  private record Compiled(HostDictionary dictionary, ProgramImage image) {}

  private final UUID identity = UUID.randomUUID();
  private final String[] names;
  private final byte[][] lists;
  private final boolean ignoresCase;
  private final boolean tokens;
  private final boolean longest;
  private final boolean staysWithinLines;

  /**
   * Takes the content of each list by its name. Throws {@link DictionaryException} if one is bad.
   */
  public DictionaryHits(
      Map<String, byte[]> lists, boolean ignoresCase, boolean tokens, boolean longest) {
    this.names = lists.keySet().toArray(String[]::new);
    this.lists = lists.values().toArray(byte[][]::new);
    this.ignoresCase = ignoresCase;
    this.tokens = tokens;
    this.longest = longest;
    this.staysWithinLines =
        compiled().dictionary.compiled().target() instanceof DictionaryProgram.Anywhere strings
            && !strings.literals().canHold('\n');
  }

  private Compiled compiled() {
    synchronized (COMPILED) {
      SoftReference<Compiled> known = COMPILED.get(identity);
      Compiled compiled = known == null ? null : known.get();
      if (compiled == null) {
        compiled = compile();
        COMPILED.put(identity, new SoftReference<>(compiled));
        if (COMPILED.size() > MAX_CACHED) {
          COMPILED.remove(COMPILED.keySet().iterator().next());
        }
      }
      return compiled;
    }
  }

  private Compiled compile() {
    Recipe recipe = new Recipe();
    for (int index = 0; index < names.length; index++) {
      recipe.add(names[index], lists[index]);
    }
    if (ignoresCase) {
      recipe.read(Reading.IGNORE_CASE);
    }
    if (tokens) {
      recipe.read(Reading.TOKENS);
    }
    if (longest) {
      recipe.keepLongest();
    }
    HostDictionary dictionary = recipe.build();
    return new Compiled(dictionary, dictionary.program(DictionaryProgram.Detail.HITS).toImage());
  }

  @Override
  public List<OutputColumn> outputs() {
    return List.of(
        new OutputColumn("start", DataTypes.LongType, Source.OFFSET, 0),
        new OutputColumn("end", DataTypes.LongType, Source.OFFSET, 1),
        new OutputColumn("dictionary", DataTypes.StringType, Source.TEXT, 2),
        new OutputColumn("entry", DataTypes.StringType, Source.TEXT, 3));
  }

  @Override
  public List<Origin> origins() {
    return List.of(Origin.values());
  }

  @Override
  public String description() {
    return "Dictionary: " + List.of(names);
  }

  @Override
  public @Nullable Borders borders() {
    return staysWithinLines ? Borders.LINES : null;
  }

  @Override
  public ProgramImage program(DriveLink link, Split first) {
    return compiled().image;
  }

  @Override
  public Decoder decoder(Results<Split> search) {
    return new Hits(compiled().dictionary);
  }

  private static final class Hits implements Decoder {
    private final HitReader reader;
    private final Entries entries;
    private final Value[] cells = Decoder.cells(4);
    private int list = -1;
    private int next;
    private int count;

    Hits(HostDictionary dictionary) {
      reader = new HitReader(dictionary);
      entries = dictionary.entries();
    }

    @Override
    public void accept(int type, PayloadReader payload) throws IOException {
      reader.accept(type, payload);
    }

    @Override
    public Value @Nullable [] next() throws MalformedResultException {
      if (next == count) {
        count = reader.nextBatch();
        next = 0;
      }
      if (count == 0) {
        return null;
      }
      int entry = reader.entry(next);
      cells[0].setCount(reader.start(next));
      cells[1].setCount(reader.end(next++));
      if (entries.list(entry) != list) {
        list = entries.list(entry);
        cells[2].setCopy(entries.name(entry).getBytes(UTF_8));
      }
      cells[3].set(
          entries.texts().bytes(), entries.texts().start(entry), entries.texts().end(entry));
      return cells;
    }
  }
}
