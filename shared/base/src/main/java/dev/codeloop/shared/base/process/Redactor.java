package dev.codeloop.shared.base.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.regex.Pattern;

/** Redacts the values of variables with secret-looking names, however they are escaped, and passwords in URLs. */
public final class Redactor {
    public static final String MASK = "[redacted]";

    private static final Pattern SECRET_NAME = Pattern.compile(
            "TOKEN(?!IZ)|SECRET|PASSWORD|PASSWD|PASSPHRASE|CREDENTIAL|APIKEY|(^|_)(KEY|PASS|AUTH|AUTHORIZATION|PAT|DSN|COOKIE)(_|$)|_PWD$",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern PATH_VARIABLE = Pattern.compile("_(FILE|PATH|DIR|SOCK)$", Pattern.CASE_INSENSITIVE);
    private static final Pattern URL_PASSWORD = Pattern.compile("://[^/\\s:@]*:([^/\\s]+)@");
    /** Redacting a short value such as "1" or "false" would garble the log and protect nothing. */
    private static final int SHORTEST_SECRET = 6;

    private static final SecretFinder[] NO_FINDERS = {};

    private final Set<String> values;

    /** The finders, indexed by the low byte of each character at which they can match. */
    private final SecretFinder[][] finders = new SecretFinder[256][];

    private Redactor(Set<String> values, List<SecretFinder> others) {
        this.values = values;
        Arrays.fill(finders, NO_FINDERS);
        for (var value : values) add(new SecretValue(value));
        for (var finder : others) add(finder);
    }

    private void add(SecretFinder finder) {
        finder.firstCharacters().chars().map(first -> first & 255).distinct().forEach(first -> {
            finders[first] = Arrays.copyOf(finders[first], finders[first].length + 1);
            finders[first][finders[first].length - 1] = finder;
        });
    }

    public static Redactor of(Environment environment) {
        return new Redactor(secretsIn(environment.variables()), UrlPasswords.ALL);
    }

    /** @param values each is redacted however short it is, so none may be empty */
    public static Redactor ofValues(Set<String> values) {
        return new Redactor(Set.copyOf(values), UrlPasswords.ALL);
    }

    /** Uses this process's environment, for code that has no {@link Environment}, such as code that quotes a source. */
    public static Redactor ofThisProcess() {
        return OfThisProcess.REDACTOR;
    }

    private static final class OfThisProcess {
        static final Redactor REDACTOR = of(Environment.system());
    }

    /** Returns a redactor that also covers the secrets among one command's variables. */
    public Redactor with(Map<String, String> variables) {
        var all = secretsIn(variables);
        if (values.containsAll(all)) return this;
        all.addAll(values);
        return new Redactor(all, UrlPasswords.ALL);
    }

    /** Returns a redactor that ignores URLs, for binary files, whose bytes could look like one by chance. */
    public Redactor knownValuesOnly() {
        return new Redactor(values, List.of());
    }

    public static boolean isSecret(String variable) {
        return SECRET_NAME.matcher(variable).find()
                && !PATH_VARIABLE.matcher(variable).find();
    }

    private static Set<String> secretsIn(Map<String, String> variables) {
        var found = new ArrayList<String>();
        variables.forEach((name, value) -> {
            if (isSecret(name)) {
                var lines = value.strip().lines().map(String::strip).toList();
                found.addAll(lines);
                if (lines.stream().anyMatch(line -> line.length() < SHORTEST_SECRET)) found.add(value.strip());
            }
            URL_PASSWORD
                    .matcher(value)
                    .results()
                    .forEach(match -> found.addAll(List.of(match.group(1), decoded(match.group(1)))));
        });
        var all = new HashSet<String>();
        for (var value : found) {
            if (value.length() >= SHORTEST_SECRET && all.add(value)) all.addAll(inBase64(value));
        }
        return all;
    }

    private static String decoded(String password) {
        try {
            return URLDecoder.decode(password.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return password;
        }
    }

    /**
     * The value's Base64 forms, as in a Basic header. The bytes before it give one of three alignments. The first and
     * last characters also depend on the neighbouring bytes, so they are left out.
     */
    private static List<String> inBase64(String value) {
        var forms = new ArrayList<String>();
        for (int shift = 0; shift < 3; shift++) {
            var bytes = (" ".repeat(shift) + value).getBytes(UTF_8);
            for (var encoder : List.of(Base64.getEncoder(), Base64.getUrlEncoder()))
                forms.add(encoder.encodeToString(bytes).substring((shift * 4 + 2) / 3, bytes.length * 4 / 3));
        }
        return forms;
    }

    public String redact(String text) {
        return new Scan().next(text, true);
    }

    /** Wraps a stream to redact across writes. Closing it writes what is buffered, and leaves the target open. */
    public OutputStream wrap(OutputStream target) {
        var scan = new Scan();
        // Each byte is one char, so that output in any encoding passes through unchanged.
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                target.write(scan.next(new String(bytes, offset, length, ISO_8859_1), false)
                        .getBytes(ISO_8859_1));
            }

            @Override
            public void close() throws IOException {
                target.write(scan.next("", true).getBytes(ISO_8859_1));
            }
        };
    }

    /** One pass over a text that arrives in chunks. It buffers only what may be the start of a secret. */
    private final class Scan {
        private String buffered = "";

        /** Matches that start in the buffered text. */
        private List<SecretFinder.Span> waiting = List.of();

        /** How many characters of the buffered text are covered by a mask that is already written. */
        private int masked;

        String next(String piece, boolean last) {
            var text = buffered.isEmpty() ? piece : buffered + piece;
            var spans = new PriorityQueue<>(Comparator.comparingInt(SecretFinder.Span::start));
            spans.addAll(waiting);
            int decided = search(text, last, spans);
            if (spans.isEmpty() && masked == 0 && decided == text.length()) {
                buffered = "";
                return text;
            }
            var shown = new StringBuilder();
            int done = masked;
            while (!spans.isEmpty() && spans.element().start() < decided) {
                var span = spans.remove();
                if (span.start() >= done) shown.append(text, done, span.start()).append(MASK);
                done = Math.max(done, span.end());
            }
            if (done < decided) shown.append(text, done, decided);
            buffered = text.substring(decided);
            masked = Math.max(0, done - decided);
            waiting = spans.stream()
                    .distinct()
                    .map(span -> new SecretFinder.Span(span.start() - decided, span.end() - decided))
                    .toList();
            return shown.toString();
        }

        /** Adds the matches to {@code spans}. Returns the first offset that needs more text, or the text's length. */
        private int search(String text, boolean last, PriorityQueue<SecretFinder.Span> spans) {
            for (int at = 0; at < text.length(); at++) {
                for (var finder : finders[text.charAt(at) & 255]) {
                    var span = finder.find(text, at, last);
                    if (span == null) continue;
                    if (span.equals(SecretFinder.UNDECIDED)) return at;
                    spans.add(span);
                }
            }
            return text.length();
        }
    }
}
