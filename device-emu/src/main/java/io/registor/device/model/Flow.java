package io.registor.device.model;

import io.registor.device.profile.Key;

/** The commands and the reorder buffer of one search, on one machine. */
record Flow(CommandWindow commands, ReorderBuffer window) {
  Flow(Machine machine, Account account) {
    this(new CommandWindow(machine, account), new ReorderBuffer(machine, account));
  }

  void feed(FeedCost cost) {
    Machine machine = commands.machine;
    long bytes = cost.searchedBytes();
    commands.submit(
        machine.profile.get(Key.FEED_IN_FLIGHT),
        bytes,
        machine.firmwareNanos(bytes),
        done ->
            window.add(new FeedProgress(cost, machine.profile.get(Key.ENGINE_BUS_BYTES), done)));
  }
}
