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

/** Hides the values of secret-looking variables, however they are escaped, and the password of any URL. */
public final class Redactor {
    public static final String MASK = "[redacted]";

    private static final Pattern SECRET_NAME = Pattern.compile(
            "TOKEN(?!IZ)|SECRET|PASSWORD|PASSWD|PASSPHRASE|CREDENTIAL|APIKEY|(^|_)(KEY|PASS|AUTH|AUTHORIZATION|PAT|DSN|COOKIE)(_|$)|_PWD$",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern NAMES_A_PLACE = Pattern.compile("_(FILE|PATH|DIR|SOCK)$", Pattern.CASE_INSENSITIVE);
    private static final Pattern URL_PASSWORD = Pattern.compile("://[^/\\s:@]*:([^/\\s]+)@");
    /** Masking a value such as "1" or "false" would shred the log and protect nothing. */
    private static final int SHORTEST_SECRET = 6;

    private static final Finder[] NO_FINDERS = {};

    private final Set<String> values;

    /** By the low byte of the character at which they can succeed. */
    private final Finder[][] finders = new Finder[256][];

    private Redactor(Set<String> values, List<Finder> others) {
        this.values = values;
        Arrays.fill(finders, NO_FINDERS);
        for (var value : values) add(new SecretValue(value));
        for (var finder : others) add(finder);
    }

    private void add(Finder finder) {
        finder.firstCharacters().chars().map(first -> first & 255).distinct().forEach(first -> {
            finders[first] = Arrays.copyOf(finders[first], finders[first].length + 1);
            finders[first][finders[first].length - 1] = finder;
        });
    }

    public static Redactor of(Environment environment) {
        return new Redactor(secretsIn(environment.variables()), UrlPasswords.ALL);
    }

    /** @param values each is hidden however short it is, so none may be empty */
    public static Redactor ofValues(Set<String> values) {
        return new Redactor(Set.copyOf(values), UrlPasswords.ALL);
    }

    /** For text that is made far from any call's environment, such as a quotation from the source. */
    public static Redactor ofThisProcess() {
        return OfThisProcess.REDACTOR;
    }

    private static final class OfThisProcess {
        static final Redactor REDACTOR = of(Environment.system());
    }

    /** Also hides the secrets among variables that one command gets. */
    public Redactor with(Map<String, String> variables) {
        var all = secretsIn(variables);
        if (values.containsAll(all)) return this;
        all.addAll(values);
        return new Redactor(all, UrlPasswords.ALL);
    }

    /** Leaves URLs alone, as for a binary file, in which chance could spell one. */
    public Redactor knownValuesOnly() {
        return new Redactor(values, List.of());
    }

    public static boolean isSecret(String variable) {
        return SECRET_NAME.matcher(variable).find()
                && !NAMES_A_PLACE.matcher(variable).find();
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

    /** As in a Basic header. What precedes the value shifts it in one of three ways, and blurs its first and last letter. */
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

    /** A stream that redacts across writes. Closing it passes on what it held back, and leaves the target open. */
    public OutputStream before(OutputStream target) {
        var scan = new Scan();
        // One char a byte, so that output in any encoding passes through unchanged.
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

    /** One pass over a text that comes in pieces. It holds back only what may be the start of a secret. */
    private final class Scan {
        private String held = "";

        /** Spans that were found and start in what is held back. */
        private List<Finder.Span> waiting = List.of();

        /** How much of what is held back lies under a mask that is already written. */
        private int masked;

        String next(String piece, boolean last) {
            var text = held.isEmpty() ? piece : held + piece;
            var spans = new PriorityQueue<>(Comparator.comparingInt(Finder.Span::start));
            spans.addAll(waiting);
            int decided = search(text, last, spans);
            if (spans.isEmpty() && masked == 0 && decided == text.length()) {
                held = "";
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
            held = text.substring(decided);
            masked = Math.max(0, done - decided);
            waiting = spans.stream()
                    .distinct()
                    .map(span -> new Finder.Span(span.start() - decided, span.end() - decided))
                    .toList();
            return shown.toString();
        }

        /** Returns the first place about which more text is needed, or the text's length. */
        private int search(String text, boolean last, PriorityQueue<Finder.Span> spans) {
            for (int at = 0; at < text.length(); at++) {
                for (var finder : finders[text.charAt(at) & 255]) {
                    var span = finder.find(text, at, last);
                    if (span == null) continue;
                    if (span.equals(Finder.UNDECIDED)) return at;
                    spans.add(span);
                }
            }
            return text.length();
        }
    }
}
