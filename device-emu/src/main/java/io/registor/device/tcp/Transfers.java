package io.registor.device.tcp;

import static java.util.Objects.requireNonNull;

import io.registor.protocol.nvme.Status;
import io.registor.protocol.tcp.Pdu;
import io.registor.protocol.tcp.PduException;
import io.registor.protocol.tcp.PduException.Fault;
import io.registor.protocol.tcp.PduReader;
import io.registor.protocol.tcp.PduType;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Commands whose data the host sends when it is asked (R2T), which is when there is room. */
final class Transfers {
  private static final class Transfer {
    final Exchange exchange;
    int receivedBytes;
    boolean damaged;

    Transfer(Exchange exchange) {
      this.exchange = exchange;
    }
  }

  private final Outbox outbox;
  private final Budget budget;
  private final ArrayDeque<Exchange> waiting = new ArrayDeque<>();
  private final Map<Integer, Transfer> byTag = new HashMap<>();
  private int lastTag;
  private long progressAt;

  Transfers(Outbox outbox, Budget budget) {
    this.outbox = outbox;
    this.budget = budget;
  }

  synchronized void add(Exchange exchange) {
    waiting.add(exchange);
    askForMore();
  }

  synchronized void askForMore() {
    while (!waiting.isEmpty() && budget.tryTake(waiting.getFirst().command.dataBytes())) {
      Exchange exchange = waiting.removeFirst();
      exchange.budget = budget;
      exchange.data = new byte[exchange.command.dataBytes()];
      progressAt = byTag.isEmpty() ? System.nanoTime() : progressAt;
      do {
        lastTag = (lastTag + 1) & 0xffff;
      } while (byTag.containsKey(lastTag));
      byTag.put(lastTag, new Transfer(exchange));
      Pdu request =
          Pdu.transfer(
              PduType.READY_TO_TRANSFER,
              exchange.command.id(),
              lastTag,
              0,
              exchange.data.length,
              false);
      outbox.add(out -> out.write(request));
    }
  }

  /** Since when the host has owed data and sent none, or 0. */
  synchronized long owedSince() {
    return byTag.isEmpty() ? 0 : progressAt;
  }

  /** Reads a data PDU. Returns its command, if that is now whole and sound. */
  @Nullable Exchange receive(Pdu pdu, PduReader in) throws IOException {
    Transfer transfer = find(pdu);
    Exchange exchange = transfer.exchange;
    pdu.require(pdu.commandId() == exchange.command.id(), Fault.INVALID_FIELD, Pdu.COMMAND_ID);
    pdu.require(
        pdu.transferLength() == in.dataBytes() && in.dataBytes() > 0,
        Fault.INVALID_FIELD,
        Pdu.TRANSFER_LENGTH);
    pdu.require(
        pdu.transferOffset() == transfer.receivedBytes
            && in.dataBytes() <= exchange.data.length - transfer.receivedBytes,
        Fault.OUT_OF_RANGE,
        0);
    transfer.damaged |= !in.readData(exchange.data, transfer.receivedBytes);
    transfer.receivedBytes += in.dataBytes();
    boolean whole = transfer.receivedBytes == exchange.data.length;
    synchronized (this) {
      progressAt = System.nanoTime();
      if (whole) {
        byTag.remove(pdu.tag());
      }
    }
    if (whole && transfer.damaged) {
      exchange.complete(Status.DAMAGED_IN_TRANSIT, 0);
    }
    return whole && !transfer.damaged ? exchange : null;
  }

  private synchronized Transfer find(Pdu pdu) throws PduException {
    pdu.require(byTag.containsKey(pdu.tag()), Fault.INVALID_FIELD, Pdu.TAG);
    return requireNonNull(byTag.get(pdu.tag()));
  }
}
