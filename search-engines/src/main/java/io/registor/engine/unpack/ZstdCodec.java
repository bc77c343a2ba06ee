package io.registor.engine.unpack;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;

/** The frames of RFC 8878, with the reference decoder's limit of 128 MiB on a window. */
final class ZstdCodec implements Codec {
  private final ZstdDecompressCtx context;
  private final ByteBuffer nothing = ByteBuffer.allocate(0);
  private boolean whole = true;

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
          whole = context.decompressByteBufferStream(text, nothing);
        }
        if (!text.hasRemaining() || !packed.hasRemaining()) {
          return;
        }
        boolean startsFrame = whole;
        whole = false;
        try {
          whole = context.decompressByteBufferStream(nothing, packed);
        } catch (ZstdException e) {
          whole = startsFrame;
          throw e;
        }
      }
    } catch (ZstdException e) {
      throw new IOException(
          e.getErrorCode() == Zstd.errFrameParameterWindowTooLarge()
              ? "a zstd window of more than 128 MiB is not supported"
              : "corrupt zstd data ("
                  + String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT)
                  + ")",
          e);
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
