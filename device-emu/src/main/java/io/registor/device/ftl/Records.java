package io.registor.device.ftl;

import java.io.IOException;
import java.util.Map;

/** Where an {@link Ftl} keeps its state. */
public interface Records {
  /** Holds nothing, and is never written. */
  Records NONE =
      new Records() {
        @Override
        public byte[] read(long key) {
          return new byte[0];
        }

        @Override
        public boolean isWritable() {
          return false;
        }

        @Override
        public void write(Map<Long, byte[]> changes, boolean replaceAll) {
          throw new UnsupportedOperationException();
        }
      };

  /** A record that is absent is empty. */
  byte[] read(long key) throws IOException;

  boolean isWritable();

  /** Makes all of the changes or none. An empty record is deleted. */
  void write(Map<Long, byte[]> changes, boolean replaceAll) throws IOException;
}
