package dev.codeloop.shared.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Hides the values of secret-looking variables wherever a check repeats them. */
public final class Redactor {
    private static final String MASK = "[redacted]";
    private static final Pattern SECRET_NAME = Pattern.compile(
            "TOKEN(?!IZ)|SECRET|PASSWORD|PASSWD|PASSPHRASE|CREDENTIAL|APIKEY|(^|_)(KEY|PASS|AUTH|AUTHORIZATION|PAT|DSN|COOKIE)(_|$)|_PWD$",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern NAMES_A_PLACE = Pattern.compile("_(FILE|PATH|DIR|SOCK)$", Pattern.CASE_INSENSITIVE);
    private static final Pattern URL_PASSWORD = Pattern.compile("://[^/\\s:@]*:([^/\\s]+)@");
    /** Masking a value such as "1" or "false" would shred the log and protect nothing. */
    private static final int SHORTEST_SECRET = 6;

    private final List<String> secrets;

    private Redactor(List<String> secrets) {
        this.secrets = secrets;
    }

    public static Redactor of(Environment environment) {
        var values = new ArrayList<String>();
        environment.variables().forEach((name, value) -> {
            if (isSecret(name)) {
                value.lines().map(String::strip).forEach(values::add);
            }
            URL_PASSWORD.matcher(value).results().forEach(match -> values.add(match.group(1)));
        });
        return new Redactor(values.stream()
                .filter(value -> value.length() >= SHORTEST_SECRET)
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList());
    }

    public static boolean isSecret(String variable) {
        return SECRET_NAME.matcher(variable).find()
                && !NAMES_A_PLACE.matcher(variable).find();
    }

    public String redact(String text) {
        return mask(text, secrets);
    }

    /** A stream that redacts across writes. Closing it passes on what it held back, and leaves the target open. */
    public OutputStream before(OutputStream target) {
        // One char a byte, so that output in any encoding passes through unchanged.
        return new Filter(
                target,
                secrets.stream()
                        .map(secret -> new String(secret.getBytes(UTF_8), ISO_8859_1))
                        .toList());
    }

    private static String mask(String text, List<String> secrets) {
        var masked = text;
        for (var secret : secrets) masked = masked.replace(secret, MASK);
        return masked;
    }

    private static final class Filter extends OutputStream {
        private final OutputStream target;
        private final List<String> secrets;
        private String held = "";

        Filter(OutputStream target, List<String> secrets) {
            this.target = target;
            this.secrets = secrets;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (secrets.isEmpty()) {
                target.write(bytes, offset, length);
                return;
            }
            var text = held + new String(bytes, offset, length, ISO_8859_1);
            int cut = safeCut(text);
            held = text.substring(cut);
            target.write(mask(text.substring(0, cut), secrets).getBytes(ISO_8859_1));
        }

        /** The latest place that no secret spans, however the text goes on. No secret holds a line break. */
        private int safeCut(String text) {
            int longest = secrets.stream().mapToInt(String::length).max().orElse(0);
            int cut = Math.max(text.lastIndexOf('\n') + 1, text.length() - longest);
            for (var secret : secrets) {
                int start = text.indexOf(secret, cut - secret.length() + 1);
                if (start >= 0 && start < cut) cut = start;
            }
            return cut;
        }

        @Override
        public void close() throws IOException {
            target.write(mask(held, secrets).getBytes(ISO_8859_1));
            held = "";
        }
    }
}
