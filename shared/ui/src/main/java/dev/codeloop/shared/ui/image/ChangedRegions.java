package dev.codeloop.shared.ui.image;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Groups changed pixels into regions. Pixels in the same or in adjacent cells of a grid belong to one region. */
final class ChangedRegions {
    private static final int CELL = 16;
    private static final int MAX_REGIONS = 50;

    private ChangedRegions() {}

    /** @param rows the changed columns of each row */
    static List<Region> of(List<BitSet> rows, int width) {
        int columns = width / CELL + 2;
        var cells = new HashMap<Integer, Region>();
        for (int y = 0; y < rows.size(); y++) {
            var row = rows.get(y);
            for (int x = row.nextSetBit(0); x >= 0; x = row.nextSetBit((x / CELL + 1) * CELL)) {
                int last = row.previousSetBit((x / CELL + 1) * CELL - 1);
                cells.merge(y / CELL * columns + x / CELL, new Region(x, y, last - x + 1, 1), Region::joined);
            }
        }
        var regions = new ArrayList<Region>();
        for (int cell : List.copyOf(cells.keySet())) {
            var first = cells.remove(cell);
            if (first != null) regions.add(floodFill(first, cell, cells, columns));
        }
        return regions.stream()
                .sorted(Comparator.comparingLong(Region::area)
                        .reversed()
                        .thenComparingInt(Region::y)
                        .thenComparingInt(Region::x))
                .limit(MAX_REGIONS)
                .toList();
    }

    /** The grid's last column is always empty, so a neighbour never wraps round to another row. */
    private static Region floodFill(Region first, int start, Map<Integer, Region> cells, int columns) {
        var region = first;
        var pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty()) {
            int cell = pending.pop();
            for (int i = 0; i < 9; i++) {
                int neighbour = cell + (i / 3 - 1) * columns + i % 3 - 1;
                var part = cells.remove(neighbour);
                if (part == null) continue;
                region = region.joined(part);
                pending.push(neighbour);
            }
        }
        return region;
    }
}
