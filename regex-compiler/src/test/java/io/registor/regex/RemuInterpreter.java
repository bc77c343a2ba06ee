package io.registor.regex;

import io.registor.protocol.regex.RemuListing;
import io.registor.protocol.regex.RemuListing.Instruction;
import io.registor.protocol.regex.StopRule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Runs a listing over one line as the hardware does: all paths at once, with shared counters. */
final class RemuInterpreter {
  private static final int NO_MATCH = -1;

  private final RemuListing listing;
  private final StopRule stopRule;
  private final byte[] text;

  RemuInterpreter(RemuListing listing, StopRule stopRule, byte[] text) {
    this.listing = listing;
    this.stopRule = stopRule;
    this.text = text;
  }

  /** The first match from this byte on. */
  Optional<Span> find(int from) {
    int backward = listing.lines().indexOf(Instruction.of(RemuListing.Action.NOP, 0, 0)) + 1;
    List<Span> results = new ArrayList<>();
    for (int task = from; task <= (listing.caret().size() > 0 ? 0 : text.length); task++) {
      int end = run(1, task, text.length, 1, stopRule);
      int start = backward == 0 ? task : run(backward, task, from, -1, StopRule.LONGEST);
      if (start != NO_MATCH && end != NO_MATCH) {
        results.add(new Span(start, end));
      }
    }
    return results.stream()
        .min(
            Comparator.comparingInt(Span::start)
                .thenComparing(Span::end, Comparator.reverseOrder()));
  }

  private int run(int firstLine, int start, int limit, int direction, StopRule rule) {
    int[] counters = new int[listing.lines().size()];
    int accepted = NO_MATCH;
    Set<Integer> active = new LinkedHashSet<>();
    activate(firstLine, active, counters);
    for (int at = start; !active.isEmpty(); at += direction) {
      Set<Integer> next = new LinkedHashSet<>();
      for (int line : active) {
        Instruction instruction = listing.lines().get(line);
        RemuListing.Action action = instruction.action();
        if (action == RemuListing.Action.ACCEPT || action == RemuListing.Action.NOP) {
          accepted = at;
          if (rule == StopRule.PRIORITY) {
            break;
          }
        } else if (at != limit && takes(instruction, text[direction > 0 ? at : at - 1] & 0xff)) {
          activate(line + 1, next, counters);
        }
      }
      active = next;
    }
    return accepted;
  }

  private void activate(int line, Set<Integer> active, int[] counters) {
    if (!active.add(line)) {
      return;
    }
    Instruction instruction = listing.lines().get(line);
    switch (instruction.action()) {
      case JMP -> activate(instruction.a(), active, counters);
      case SPLIT -> {
        activate(instruction.a(), active, counters);
        activate(instruction.b(), active, counters);
      }
      case LSPLIT -> {
        int count = counters[instruction.a()]++;
        if (count < instruction.c()) {
          activate(line + 1, active, counters);
        }
        if (count >= instruction.b()) {
          activate(instruction.d(), active, counters);
        }
      }
      default -> {}
    }
  }

  private static boolean takes(Instruction instruction, int value) {
    return switch (instruction.action()) {
      case PPAIR -> value == instruction.a() || value == instruction.b();
      case NPAIR -> value != instruction.a() && value != instruction.b();
      case PRANGE -> value >= instruction.a() && value <= instruction.b();
      case NRANGE -> value < instruction.a() || value > instruction.b();
      default -> false;
    };
  }
}
