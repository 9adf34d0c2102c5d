package dev.codeloop.shared.ui.browser;

import dev.codeloop.sdk.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** A source map (version 3), which maps a position in a served script to its source. */
record SourceMap(JsonNode map) {
    private static final String DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    /**
     * @param line counted from 0, as is the column
     * @return the location, with the source's name as the map spells it
     */
    Optional<Location> originOf(int line, int column) {
        Optional<Location> found = Optional.empty();
        for (var section : map.path("sections")) {
            int top = section.at("/offset/line").asInt(0);
            int left = line == top ? section.at("/offset/column").asInt(0) : 0;
            if (line < top || column < left) break;
            found = new SourceMap(section.path("map")).originOf(line - top, column - left);
        }
        return map.has("sections") ? found : inMappings(line, column);
    }

    /**
     * Each number is a delta from the same field of the previous segment. Only the generated column restarts on each
     * line.
     */
    private Optional<Location> inMappings(int line, int column) {
        var lines = map.path("mappings").asString("").split(";", -1);
        int source = 0;
        int sourceLine = 0;
        Location found = null;
        for (int at = 0; at <= line && line < lines.length; at++) {
            int generatedColumn = 0;
            for (var segment : lines[at].split(",", -1)) {
                var deltas = decodeVlq(segment);
                if (deltas.isEmpty()) continue;
                generatedColumn += deltas.get(0);
                if (at == line && generatedColumn > column && found != null) break;
                if (deltas.size() < 4) continue;
                source += deltas.get(1);
                sourceLine += deltas.get(2);
                if (at == line)
                    found = Location.of(
                            map.path("sourceRoot").asString("").replaceFirst("(?<=[^/])$", "/")
                                    + map.path("sources").path(source).asString(""),
                            sourceLine + 1);
            }
        }
        return Optional.ofNullable(found);
    }

    /**
     * Decodes Base64 VLQ: five bits per digit, lowest first, and a continuation bit. A number's lowest bit is its sign.
     */
    private static List<Integer> decodeVlq(String segment) {
        var numbers = new ArrayList<Integer>();
        for (int at = 0, value = 0, shift = 0; at < segment.length(); at++) {
            int digit = DIGITS.indexOf(segment.charAt(at));
            value |= (digit & 31) << shift;
            shift += 5;
            if ((digit & 32) != 0) continue;
            numbers.add((value & 1) == 0 ? value >>> 1 : -(value >>> 1));
            value = 0;
            shift = 0;
        }
        return numbers;
    }
}
