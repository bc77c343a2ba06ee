package io.registor.engine.match;

import static java.util.Objects.requireNonNull;

import io.registor.engine.automata.IntList;
import io.registor.engine.finder.SharedNeedles;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.FinderPlan;
import io.registor.protocol.regex.StopRule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Searches for many patterns at once, in line scope. One filter finds the needles of all, and a hit
 * wakes only its own pattern's small matcher. One thread uses it.
 *
 * <p>Each member remembers how far it is known to have no match, and never reads that text again.
 * So selecting lines takes at worst one pass for each member, and the usual one is the filter
 * alone. Members without needles read everything.
 *
 * <p>For spans, each member's next match waits in a heap. The first is the set's once the filter is
 * so far ahead that no later hit could have a match that starts as early. A match that another
 * overlaps is searched for anew, which could be quadratic. So once a member has read a line several
 * times over, one matcher for the whole set does the rest of it.
 */
final class PatternSetMatcher extends FilteredMatcher {
  private static final int WAKE_NANOS = 30;
  private static final int MEMBER_BYTES = 2048;

  // What a member may read for the spans of one line.
  private static final int MAX_PASSES = 8;
  private static final int FREE_BYTES = 4096;

  /** A member's next match, and how far its search has come in the present round. */
  private final class Member implements Comparable<Member> {
    final int index;
    final Leads leads;
    @Nullable FastMatcher matcher;
    long cacheBytes;
    long attachment;
    long round;
    long clearTo;
    long readBytes;
    boolean waiting;
    long attemptStart;
    long start;
    long end;

    /** Without needles: a place in its next line, as found from {@link #sweptFrom}. */
    long nextLine;

    Member(int index) {
      this.index = index;
      this.leads = new Leads(set.plan(index));
    }

    @Override
    public int compareTo(Member other) {
      if (attemptStart != other.attemptStart) {
        return Long.compare(attemptStart, other.attemptStart);
      } else if (stopRule == StopRule.PRIORITY || end == other.end) {
        return Integer.compare(index, other.index);
      }
      return (end > other.end) == (stopRule == StopRule.LONGEST) ? -1 : 1;
    }
  }

  private final Prepared prepared;
  private final PatternSet set;
  private final StopRule stopRule;
  private final long dfaBytes;
  private final @Nullable CandidateFinder finder;
  private final @Nullable Member[] members;
  private final List<Member> needleless = new ArrayList<>();
  private final List<Member> awake = new ArrayList<>();
  private final PriorityQueue<Member> matches = new PriorityQueue<>();
  private final IntList hits = new IntList();
  private @Nullable FastMatcher whole;
  private long cacheBytes;
  private long spentNanos;
  private long attachment;
  private long round;

  // The range that the members without needles have been swept over.
  private long sweptFrom;
  private long sweptTo = NONE;

  // The range of the heap, and the place before which all hits have been seen.
  private long mergeFrom;
  private long mergeTo = NONE;
  private long frontier;
  private long maxReadBytes;
  private boolean mergeIsTooDear;

  /** The members' caches together take about three times {@code dfaBytes}. */
  PatternSetMatcher(Prepared prepared, Text text, long dfaBytes) {
    super(text);
    this.prepared = prepared;
    this.set = prepared.patternSet();
    this.stopRule = prepared.program().stopRule();
    this.dfaBytes = dfaBytes;
    SharedNeedles needles = set.needles();
    this.finder = needles == null ? null : new CandidateFinder(text, FinderPlan.NONE, needles);
    this.members = new Member[set.size()];
    for (int index = 0; index < members.length; index++) {
      if (set.plan(index).needles().isEmpty()) {
        needleless.add(member(index));
      }
    }
  }

  @Override
  public void reset(long from, long line, long to) {
    if (whole != null) {
      whole.reset(from, line, to);
    }
    attachment++;
    sweptTo = NONE;
    mergeTo = NONE;
  }

  @Override
  public long findLine(long from, long to) throws IOException {
    mergeTo = NONE;
    round++;
    long first = sweep(from, to);
    for (long place = nextHit(from, first); place < first; place = nextHit(place + 1, first)) {
      for (int hit = 0; hit < hits.size(); hit++) {
        int index = hits.get(hit);
        if (index >= 0 && set.plan(index).exact()) {
          return place;
        }
        Member member = inRound(index >= 0 ? index : ~index, from);
        if (member.clearTo <= place) {
          long found = findLine(member, earliestStart(member, place), place, to);
          if (found != NONE) {
            return found;
          }
        }
      }
    }
    return first < to ? first : NONE;
  }

  /** A place in the first line that a member without needles matches, or else {@code to}. */
  private long sweep(long from, long to) throws IOException {
    boolean known = to == sweptTo && from >= sweptFrom;
    sweptFrom = from;
    sweptTo = to;
    long first = to;
    for (int index = 0; index < needleless.size(); index++) {
      Member member = needleless.get(index);
      if (!known || member.nextLine < from) {
        long found = findLine(member, from, to - 1, to);
        member.nextLine = found == NONE ? to : found;
      }
      first = Math.min(first, member.nextLine);
    }
    return first;
  }

  private long findLine(Member member, long from, long lastStart, long to) throws IOException {
    FastMatcher matcher = wake(member, lastStart);
    long before = matcher.spentNanos();
    long found = matcher.findLine(from, to);
    spentNanos += WAKE_NANOS + matcher.spentNanos() - before;
    member.clearTo = Math.max(matcher.origin(), lastStart + 1);
    account(member, matcher);
    return found;
  }

  @Override
  public boolean find(long from, long to) throws IOException {
    if (to != mergeTo || from < mergeFrom) {
      startMerge(from, to);
    }
    mergeFrom = from;
    if (mergeIsTooDear) {
      FastMatcher all = whole();
      boolean found = all.find(from, to);
      attemptStart = all.attemptStart;
      start = all.start;
      end = all.end;
      return found;
    }
    frontier = Math.max(frontier, from);
    for (Member passed; (passed = matches.peek()) != null && passed.attemptStart < from; ) {
      matches.remove().waiting = false;
      // Its hits have been passed over while it waited.
      long lastStart = set.plan(passed.index).needles().isEmpty() ? to - 1 : frontier - 1;
      passed.clearTo = from;
      if (lastStart >= from) {
        search(passed, from, lastStart, to);
      }
    }
    catchUp(from, to);
    Member first = matches.peek();
    if (first != null) {
      attemptStart = first.attemptStart;
      start = first.start;
      end = first.end;
    }
    return first != null;
  }

  private void startMerge(long from, long to) throws IOException {
    round++;
    matches.clear();
    mergeTo = to;
    frontier = from;
    maxReadBytes = FREE_BYTES + MAX_PASSES * (to - from);
    mergeIsTooDear = false;
    for (int index = 0; index < needleless.size(); index++) {
      search(inRound(needleless.get(index).index, from), from, to - 1, to);
    }
  }

  /** Takes hits until none that is left can have a match to rival the first in the heap. */
  private void catchUp(long from, long to) throws IOException {
    while (true) {
      Member first = matches.peek();
      long bound = first == null ? to : Math.min(to, first.attemptStart + set.reach() + 1);
      long place = frontier < bound ? nextHit(frontier, bound) : bound;
      if (place == bound) {
        frontier = Math.max(frontier, bound);
        return;
      }
      frontier = place + 1;
      for (int hit = 0; hit < hits.size(); hit++) {
        Member member = inRound(Math.max(hits.get(hit), ~hits.get(hit)), from);
        member.clearTo = Math.max(member.clearTo, from);
        if (!member.waiting && member.clearTo <= place) {
          search(member, earliestStart(member, place), place, to);
        }
      }
    }
  }

  private void search(Member member, long from, long lastStart, long to) throws IOException {
    FastMatcher matcher = wake(member, lastStart);
    if (matcher.find(from, to)) {
      member.waiting = true;
      member.attemptStart = matcher.attemptStart();
      member.start = matcher.start();
      member.end = matcher.end();
      matches.add(member);
    } else {
      member.clearTo = Math.max(matcher.origin(), lastStart + 1);
    }
    member.readBytes += Math.max(0, matcher.reached() - from);
    mergeIsTooDear |= member.readBytes > maxReadBytes;
    account(member, matcher);
  }

  /** The first place with hits, which it lists, or else {@code to}. */
  private long nextHit(long from, long to) throws IOException {
    long place = finder == null ? to : finder.find(from, to);
    if (place < to) {
      hits.truncate(0);
      requireNonNull(set.needles()).list(text.bytes(), text.clip(place), text.size(), hits);
    }
    return place;
  }

  /** This holds for the member's later hits too, whichever of its needles they are of. */
  private long earliestStart(Member member, long place) throws IOException {
    return member.leads.earliestStart(text, member.clearTo, place - set.maxOffset(member.index));
  }

  private Member member(int index) {
    Member member = members[index];
    if (member == null) {
      member = new Member(index);
      members[index] = member;
    }
    return member;
  }

  private Member inRound(int index, long from) {
    Member member = member(index);
    if (member.round != round) {
      member.round = round;
      member.clearTo = from;
      member.readBytes = 0;
      member.waiting = false;
    }
    return member;
  }

  private FastMatcher wake(Member member, long lastStart) {
    FastMatcher matcher = member.matcher;
    if (matcher == null) {
      matcher = new FastMatcher(set.prepared(member.index), text, dfaBytes);
      member.matcher = matcher;
      awake.add(member);
    }
    if (member.attachment != attachment) {
      member.attachment = attachment;
      matcher.reset(text.floor(), UNCOUNTED, text.limit());
    }
    matcher.giveUpAfter(lastStart);
    return matcher;
  }

  /** Drops every member's caches when together they have outgrown their share. */
  private void account(Member member, FastMatcher matcher) {
    long used = MEMBER_BYTES + matcher.usedBytes();
    cacheBytes += used - member.cacheBytes;
    member.cacheBytes = used;
    if (cacheBytes > 3 * dfaBytes && awake.size() > 1) {
      for (Member other : awake) {
        other.matcher = null;
        other.cacheBytes = 0;
      }
      awake.clear();
      cacheBytes = 0;
    }
  }

  @Override
  public FastMatcher whole() {
    if (whole == null) {
      whole = new FastMatcher(prepared, text, dfaBytes);
    }
    return whole;
  }

  @Override
  long spentNanos() {
    return spentNanos + (finder == null ? 0 : finder.spentNanos());
  }

  @Override
  public long origin() {
    return mergeFrom;
  }
}
