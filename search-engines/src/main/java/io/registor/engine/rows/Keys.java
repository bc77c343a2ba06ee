package io.registor.engine.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.registor.engine.kernel.Words;
import io.registor.protocol.rows.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys that are wanted in one object, each with its value's place and the keys wanted within. A
 * dot in a path may stand between two keys or within one, so a node has an edge to each of the
 * nodes below it.
 */
final class Keys {
  /** A path with more dots is matched only as one key, or with every dot between two. */
  private static final int MAX_JOINED_SEGMENTS = 16;

  private static final long MIXER = 0x9e3779b97f4a7c15L;

  /** Where the value at this path goes, if it is wanted. */
  @Nullable Value value;

  /** The slots of this path that the layout lacks. */
  final BitSet lateSlots = new BitSet(0);

  private final Map<String, Keys> edges = new HashMap<>();
  private @Nullable Edge[] table = new Edge[2];

  private static final class Edge {
    final byte[] key;
    final long head;
    final Keys target;

    Edge(byte[] key, Keys target) {
      this.key = key;
      this.head = head(Arrays.copyOf(key, Long.BYTES), 0, key.length);
      this.target = target;
    }
  }

  /** The keys of a record. Slots with the same path come to share their value in the row. */
  static Keys of(Layout layout, Row row) {
    Map<String, Keys> nodes = new HashMap<>();
    Keys root = new Keys();
    for (int slot = 0; slot < row.fields.length; slot++) {
      Keys node = root.insert(layout.bindings().get(slot).name(), nodes);
      node.value = node.value == null ? row.fields[slot] : node.value;
      row.fields[slot] = node.value;
      node.lateSlots.set(slot, layout.column(slot) < 0);
    }
    root.index();
    for (Keys node : nodes.values()) {
      node.index();
    }
    return root;
  }

  private Keys insert(String path, Map<String, Keys> nodes) {
    List<Keys> above = new ArrayList<>(List.of(this));
    List<Integer> starts = new ArrayList<>(List.of(0));
    for (int end = 0; end <= path.length(); end++) {
      if (end == path.length() || path.charAt(end) == '.') {
        nodes.putIfAbsent(path.substring(0, end), new Keys());
        Keys node = requireNonNull(nodes.get(path.substring(0, end)));
        for (int level = Math.max(0, above.size() - MAX_JOINED_SEGMENTS);
            level < above.size();
            level++) {
          above.get(level).edges.put(path.substring(starts.get(level), end), node);
        }
        above.add(node);
        starts.add(end + 1);
      }
    }
    edges.put(path, above.getLast());
    return above.getLast();
  }

  private void index() {
    table = new Edge[Integer.highestOneBit(edges.size() + 1) * 16];
    for (Map.Entry<String, Keys> entry : edges.entrySet()) {
      Edge edge = new Edge(entry.getKey().getBytes(UTF_8), entry.getValue());
      int place = place(edge.head, edge.key.length);
      while (table[place] != null) {
        place = (place + 1) & (table.length - 1);
      }
      table[place] = edge;
    }
  }

  boolean isLeaf() {
    return edges.isEmpty();
  }

  @Nullable Keys find(byte[] bytes, int from, int to) {
    int length = to - from;
    long head = head(bytes, from, length);
    int place = place(head, length);
    for (Edge edge = table[place]; edge != null; edge = table[place]) {
      if (edge.head == head
          && edge.key.length == length
          && (length <= Long.BYTES || Arrays.equals(bytes, from, to, edge.key, 0, length))) {
        return edge.target;
      }
      place = (place + 1) & (table.length - 1);
    }
    return null;
  }

  private int place(long head, int length) {
    return (int) (((head + length) * MIXER) >>> 40) & (table.length - 1);
  }

  private static long head(byte[] bytes, int from, int length) {
    return Words.first(Words.load(bytes, from), length);
  }
}
