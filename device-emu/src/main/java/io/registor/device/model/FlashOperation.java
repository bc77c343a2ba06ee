package io.registor.device.model;

/** A read, a program or an erase, on its way through a die. */
abstract class FlashOperation {
  enum Kind {
    READ,
    PROGRAM,
    ERASE
  }

  final Kind kind;

  /** The page, or any page of the block to erase. */
  final long page;

  /** What crosses the channel. */
  final int bytes;

  final Account account;

  /** The time that the cells take, drawn when it is submitted. */
  double cellNanos;

  FlashOperation(Kind kind, long page, int bytes, Account account) {
    this.kind = kind;
    this.page = page;
    this.bytes = bytes;
    this.account = account;
  }

  static FlashOperation of(Kind kind, long page, int bytes, Account account, Runnable then) {
    return new FlashOperation(kind, page, bytes, account) {
      @Override
      void done() {
        then.run();
      }
    };
  }

  abstract void done();
}
