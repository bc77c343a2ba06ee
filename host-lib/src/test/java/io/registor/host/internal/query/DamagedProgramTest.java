package io.registor.host.internal.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.registor.engine.BuiltInEngines;
import io.registor.engine.ByteSource;
import io.registor.engine.Engine;
import io.registor.engine.Slice;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import io.registor.protocol.query.QueryProgram;
import io.registor.protocol.result.RecordWriter;
import io.registor.protocol.rows.Column;
import io.registor.protocol.rows.Expr;
import io.registor.protocol.rows.Op;
import io.registor.protocol.rows.RowInput;
import io.registor.protocol.rows.RowLimits;
import io.registor.protocol.rows.RowOptions;
import io.registor.query.sql.QueryCompiler;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A damaged query is refused on load, or else runs to its end. */
class DamagedProgramTest {
  private static final String TEXT = "a,b,t\n1,\"x\",2015-05-17\n2.5,y,\n";

  @Test
  void everyChangedByteIsRefusedOrHarmless() throws Exception {
    String sql =
        "SELECT DATE_TRUNC('day', t), SUM(a), MAX(SUBSTR(b, 1, 2)) WHERE a > 0 AND b IN ('x', 'y')"
            + " OR NOT b LIKE '_%' OR t < TIMESTAMP '2020-01-01' OR b REGEXP 'x+' GROUP BY 1";
    byte[] image =
        QueryCompiler.compile(sql, RowOptions.detect(), _ -> new byte[0])
            .program()
            .toImage()
            .bytes();
    int refused = 0;
    int ran = 0;
    for (int at = ProgramImage.HEADER_BYTES; at < image.length; at++) {
      for (int change : new int[] {1, 2, 4, 0x10, 0x80}) {
        byte[] body = Arrays.copyOfRange(image, ProgramImage.HEADER_BYTES, image.length);
        body[at - ProgramImage.HEADER_BYTES] ^= (byte) change;
        try {
          run(BuiltInEngines.LOADER.load(ProgramImage.of(ProgramImage.KIND_QUERY, body)));
          ran++;
        } catch (InvalidProgramException | IOException status) {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(image.length);
    assertThat(ran).isPositive();
  }

  @Test
  void aTreeTooDeepForTheStackIsRefused() {
    Expr where = Expr.of(Op.IS_NULL, Expr.field(0));
    for (int depth = 0; depth < RowLimits.MAX_EXPRESSION_DEPTH; depth++) {
      where = Expr.of(Op.NOT, where);
    }
    RowInput input = new RowInput(RowOptions.detect(), List.of(new Column("", 1)));
    ProgramImage image =
        new QueryProgram(input, where, false, List.of(), true, List.of(), 1, null).toImage();
    assertThatThrownBy(() -> QueryProgram.fromImage(image)).hasMessageContaining("too deep");
  }

  private static <S, P> void run(Engine<S, P> engine) throws IOException {
    Engine.Worker<S, P> worker = engine.newWorker(1 << 20);
    S state = engine.newState();
    P partial = engine.newPartial();
    Slice slice = new Slice();
    slice.reset(0, TEXT.length(), true);
    System.arraycopy(TEXT.getBytes(UTF_8), 0, slice.bytes(), 0, TEXT.length());
    RecordWriter out = new RecordWriter(1 << 20);
    ByteSource source = (_, _, _, _) -> {};
    worker.scan(slice, partial);
    worker.commit(state, slice, partial, source, out);
    assertThat(worker.finish(state, source, out)).isEqualTo(Engine.Progress.DONE);
  }
}
