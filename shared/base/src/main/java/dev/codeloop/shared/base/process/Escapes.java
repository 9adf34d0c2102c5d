package dev.codeloop.shared.base.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The ways in which programs escape one character: in JSON, URLs, XML, CSV, shells and string literals. */
final class Escapes {
    private static final Map<String, List<String>> NAMED = Map.of(
            "\"", List.of("&quot;", "\"\""),
            "'", List.of("&apos;", "&#039;", "''", "'\\''", "'\"'\"'"),
            "&", List.of("&amp;"),
            "<", List.of("&lt;"),
            ">", List.of("&gt;"),
            " ", List.of("+"),
            "\t", List.of("\\t"),
            "\n", List.of("\\n"),
            "\r", List.of("\\r"));

    private Escapes() {}

    /** The character itself, escaped once, and escaped twice, as where JSON is quoted in JSON. */
    static List<String> of(int codePoint) {
        var plain = Character.toString(codePoint);
        if (codePoint < 128 && Character.isLetterOrDigit(codePoint)) return List.of(plain);
        // A stream is read with one char for each byte.
        var all = new LinkedHashSet<>(List.of(plain, new String(plain.getBytes(UTF_8), ISO_8859_1)));
        for (var once : escapedOnce(codePoint)) {
            all.add(once);
            all.add(once.replace("\\", "\\\\"));
            all.add(once.replace("\\", "\\\\").replace("\"", "\\\""));
            all.add(once.replace("\\", "\\\\").replace("'", "\\'"));
            all.add(once.replace("\\", "\\\\").replace("/", "\\/"));
            all.add(once.replace("&", "&amp;").replace("\"", "&quot;"));
            all.add(once.replace("&", "\\u0026"));
            all.add(once.replace("%", "%25").replace("\\", "%5C").replace("\"", "%22"));
        }
        return List.copyOf(all);
    }

    private static Set<String> escapedOnce(int codePoint) {
        var plain = Character.toString(codePoint);
        var forms = new LinkedHashSet<>(NAMED.getOrDefault(plain, List.of()));
        var bytes = plain.getBytes(UTF_8);
        forms.add("\\" + plain);
        forms.add("&#" + codePoint + ";");
        var octal = new StringBuilder();
        for (byte part : bytes) octal.append('\\').append(Integer.toOctalString(512 + (part & 255)), 1, 4);
        forms.add(octal.toString());
        for (var hex : List.of(HexFormat.of(), HexFormat.of().withUpperCase())) {
            forms.add(hex.withPrefix("%").formatHex(bytes));
            forms.add(hex.withPrefix("\\x").formatHex(bytes));
            var units = new StringBuilder();
            for (int index = 0; index < plain.length(); index++)
                units.append("\\u").append(hex.toHexDigits(plain.charAt(index)));
            forms.add(units.toString());
            var wide = hex.toHexDigits(codePoint);
            var digits = wide.substring(Math.min(7, Integer.numberOfLeadingZeros(codePoint) / 4));
            forms.addAll(List.of("\\U" + wide, "\\u{" + digits + "}", "&#x" + digits + ";"));
            if (codePoint < 256) forms.add("\\x" + wide.substring(6));
        }
        return forms;
    }
}
