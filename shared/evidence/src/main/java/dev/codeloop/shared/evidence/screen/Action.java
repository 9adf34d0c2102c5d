package dev.codeloop.shared.evidence.screen;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One action on a user interface, or one assertion. Its target is given by role and name, label, text or selector. */
public record Action(
        Kind action,
        @Nullable String role,
        @Doc("With role.") @Nullable String name,
        @Nullable String label,
        @Nullable String text,
        @Nullable String selector,

        @Doc("The URL, text, option, key, file, count, pixels, ms, or the selector to drag to.") @Nullable
        String value,

        @Doc("A variable that holds the value.") @Nullable String secretEnv,
        @Doc("For fill_form: values by label.") @Nullable Map<String, String> fields,
        @Range(min = 1, max = 120_000) @Nullable Integer timeoutMs) {

    public enum Kind {
        NAVIGATE,
        CLICK,
        TYPE,
        FILL_FORM,
        SELECT,
        PRESS,
        HOVER,
        SCROLL,
        DRAG,
        UPLOAD,
        WAIT,
        ASSERT_TEXT,
        ASSERT_VISIBLE,
        ASSERT_HIDDEN,
        ASSERT_URL,
        ASSERT_COUNT;

        public boolean asserts() {
            return compareTo(ASSERT_TEXT) >= 0;
        }
    }

    private static final Set<Kind> NEEDS_TARGET = EnumSet.of(
            Kind.CLICK,
            Kind.TYPE,
            Kind.SELECT,
            Kind.HOVER,
            Kind.DRAG,
            Kind.UPLOAD,
            Kind.ASSERT_VISIBLE,
            Kind.ASSERT_HIDDEN,
            Kind.ASSERT_COUNT);
    private static final Set<Kind> NEEDS_VALUE = EnumSet.of(
            Kind.NAVIGATE,
            Kind.TYPE,
            Kind.SELECT,
            Kind.PRESS,
            Kind.DRAG,
            Kind.UPLOAD,
            Kind.ASSERT_TEXT,
            Kind.ASSERT_URL,
            Kind.ASSERT_COUNT);
    private static final Set<Kind> NEEDS_NUMBER = EnumSet.of(Kind.SCROLL, Kind.WAIT, Kind.ASSERT_COUNT);

    public static Action navigate(String url) {
        return new Action(Kind.NAVIGATE, null, null, null, null, null, url, null, null, null);
    }

    /** Whether the address starts with a scheme, such as {@code https:} or an app's own. */
    public static boolean isLink(String address) {
        return address.matches("(?is)[a-z][a-z\\d+.-]*:.*");
    }

    /** Whether the value means that a checkbox is ticked. */
    public static boolean meansChecked(String value) {
        return !value.matches("(?i)false|no|off|0|");
    }

    /** The same action on another target. */
    public Action aimedAt(@Nullable String otherText, @Nullable String otherSelector) {
        return new Action(action, null, null, null, otherText, otherSelector, value, secretEnv, fields, timeoutMs);
    }

    public boolean hasTarget() {
        return role != null || label != null || text != null || selector != null;
    }

    public Action withValue(@Nullable String other, @Nullable String variable) {
        return new Action(action, role, name, label, text, selector, other, variable, fields, timeoutMs);
    }

    /** Splits a {@code fill_form} into one {@code type} action per field. Any other action is its own only part. */
    public List<Action> parts() {
        if (action != Kind.FILL_FORM || fields == null) return List.of(this);
        return fields.entrySet().stream()
                .map(field -> new Action(
                        Kind.TYPE, null, null, field.getKey(), null, null, field.getValue(), null, null, timeoutMs))
                .toList();
    }

    /**
     * Validates the action without running it, and returns the first error.
     *
     * @param deepLinks whether the project has an app that may accept deep links
     */
    public Optional<String> mistake(boolean deepLinks) {
        var kind = Texts.label(action);
        if (name != null && role == null) return Optional.of("name needs a role beside it");
        if (NEEDS_TARGET.contains(action) && !hasTarget())
            return Optional.of(kind + " needs a target: role, label, text or selector");
        if (NEEDS_VALUE.contains(action) && value == null && secretEnv == null)
            return Optional.of(kind + " needs a value");
        if (action == Kind.FILL_FORM && (fields == null || fields.isEmpty()))
            return Optional.of("fill_form needs fields");
        if (NEEDS_NUMBER.contains(action)
                && (value == null ? !hasTarget() : !value.matches(action == Kind.SCROLL ? "-?\\d{1,6}" : "\\d{1,5}")))
            return Optional.of(
                    kind + " needs a whole number as its value" + (action == Kind.ASSERT_COUNT ? "" : ", or a target"));
        if ((action == Kind.ASSERT_TEXT || action == Kind.ASSERT_URL) && value != null && value.isBlank())
            return Optional.of(kind + " of nothing cannot fail");
        if (action == Kind.NAVIGATE && value != null && !deepLinks && isLink(value) && !value.matches("(?is)https?:.*"))
            return Optional.of("navigate takes a path in the app, or an http or https address");
        return Optional.empty();
    }

    /** For example "click button 'Add'". It never includes typed text or a secret. */
    public String describe() {
        var target = Stream.of(role, quoted(name), quoted(label), quoted(text), selector)
                .filter(Objects::nonNull);
        var shown =
                action == Kind.TYPE || secretEnv != null ? Stream.<String>empty() : Stream.ofNullable(quoted(value));
        return Texts.clip(
                Stream.of(Stream.of(Texts.label(action)), target, shown)
                        .flatMap(words -> words)
                        .collect(joining(" ")),
                200);
    }

    private static @Nullable String quoted(@Nullable String words) {
        return words == null ? null : "'" + words + "'";
    }

    /** A copy whose value is read from the variable {@code secretEnv}, if one is named. */
    public Action resolved(Environment environment) {
        if (secretEnv == null) return this;
        return withValue(
                environment
                        .get(secretEnv)
                        .orElseThrow(() -> new Problem(
                                Problem.Code.BAD_USAGE,
                                "the variable " + Texts.clip(secretEnv, 80) + " is not set",
                                "set it where CodeLoop runs")),
                secretEnv);
    }
}
