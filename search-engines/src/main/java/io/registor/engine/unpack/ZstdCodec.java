package io.registor.engine.unpack;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The frames of RFC 8878, with the reference decoder's limit of 128 MiB on a window. */
final class ZstdCodec implements Codec {
  private static final int STAGED_BYTES = 64 << 10;

  private final ZstdDecompressCtx context;
  private final ByteBuffer nothing = ByteBuffer.allocate(0);
  private boolean whole = true;
  private @Nullable ByteBuffer staging;

  ZstdCodec() throws IOException {
    try {
      context = new ZstdDecompressCtx();
    } catch (LinkageError e) {
      throw new IOException("zstd's library cannot be loaded from the temporary folder", e);
    }
  }

  /**
   * A call that fails reports none of the text that it wrote. So one call only decodes, which stops
   * at a block whose text has nowhere to go, and the next only delivers.
   */
  @Override
  public void unpack(ByteBuffer packed, ByteBuffer text) throws IOException {
    try {
      while (text.hasRemaining()) {
        if (!whole) {
          whole = step(text, nothing);
        }
        if (!text.hasRemaining() || !packed.hasRemaining()) {
          return;
        }
        boolean startsFrame = whole;
        whole = false;
        try {
          whole = step(nothing, packed);
        } catch (ZstdException e) {
          whole = startsFrame;
          throw e;
        }
      }
    } catch (ZstdException e) {
      // The library's streaming calls give the code negated.
      throw new IOException(
          Math.abs(e.getErrorCode()) == Zstd.errFrameParameterWindowTooLarge()
              ? "a zstd window of more than 128 MiB is not supported"
              : "corrupt zstd data ("
                  + String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT)
                  + ")",
          e);
    }
  }

  /** Returns whether a frame has ended. */
  private boolean step(ByteBuffer text, ByteBuffer packed) {
    if (staging == null) {
      try {
        return context.decompressByteBufferStream(text, packed);
      } catch (NoSuchMethodError older) {
        // Spark brings its own zstd-jni, which streams only between direct buffers.
        staging = ByteBuffer.allocateDirect(2 * STAGED_BYTES);
      }
    }
    while (true) {
      int offered = Math.min(STAGED_BYTES, packed.remaining());
      ByteBuffer in = staging.slice(0, offered).put(0, packed, packed.position(), offered);
      ByteBuffer out = staging.slice(STAGED_BYTES, Math.min(STAGED_BYTES, text.remaining()));
      boolean ended = context.decompressDirectByteBufferStream(out, in);
      packed.position(packed.position() + in.position());
      text.put(out.flip());
      if (ended || out.limit() < STAGED_BYTES || !text.hasRemaining()) {
        return ended;
      }
    }
  }

  @Override
  public boolean isWhole() {
    return whole;
  }

  @Override
  public void close() {
    context.close();
  }
}
