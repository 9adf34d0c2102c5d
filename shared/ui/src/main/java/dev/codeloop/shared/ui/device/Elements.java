package dev.codeloop.shared.ui.device;

import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.flow.ActionFailed;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The elements that are visible at one moment, parents first. */
record Elements(List<Element> all) {
    private static final Pattern POINT = Pattern.compile("\\s*@?(\\d{1,5})\\s*,\\s*(\\d{1,5})\\s*");

    /** A selector such as {@code 120,48}. */
    static Optional<DeviceInput.Point> pointIn(@Nullable String selector) {
        return Optional.ofNullable(selector)
                .map(POINT::matcher)
                .filter(Matcher::matches)
                .map(found ->
                        new DeviceInput.Point(Integer.parseInt(found.group(1)), Integer.parseInt(found.group(2))));
    }

    /** Like {@link #matching}, but a single exact match wins: "Save" over "Save as". */
    List<Element> bestMatches(Action action) {
        var found = matching(action, false);
        var exact = matching(action, true);
        return exact.size() == 1 ? exact : found;
    }

    /** A selector given with a role, label or text limits the search to that element. */
    List<Element> matching(Action action, boolean exact) {
        var selected = action.selector() == null ? all : selected(action.selector());
        if (action.role() == null && action.label() == null && action.text() == null) return selected;
        return (action.selector() == null ? all : inside(selected))
                .stream()
                        .filter(element ->
                                action.role() == null || element.role().equalsIgnoreCase(action.role()))
                        .filter(element -> fits(element.name(), action.name(), exact))
                        .filter(element -> action.label() == null
                                || (!element.role().equals("text") && fits(element.name(), action.label(), exact)))
                        .filter(element -> fits(element.text(), action.text(), exact))
                        .toList();
    }

    private List<Element> selected(String selector) {
        var point = pointIn(selector);
        if (point.isPresent()) return at(point.get()).stream().toList();
        if (!selector.matches("#[\\w.:/-]+"))
            throw new ActionFailed("outside a browser, a selector is an id such as #total, or a point such as 120,48");
        return all.stream()
                .filter(element -> element.id().equals(selector.substring(1).replaceFirst(".*:id/", "")))
                .toList();
    }

    /** The smallest element at the point that has a role or a name. */
    Optional<Element> at(DeviceInput.Point point) {
        return all.stream()
                .filter(element -> element.hasRoleOrName() && element.covers(point))
                .min(Comparator.comparingLong(
                        element -> (long) element.box().width() * element.box().height()));
    }

    /** The parents and all their descendants. */
    List<Element> inside(List<Element> parents) {
        var found = new ArrayList<Element>();
        int top = Integer.MAX_VALUE;
        for (var element : all) {
            if (element.depth() <= top) top = parents.contains(element) ? element.depth() : Integer.MAX_VALUE;
            if (top != Integer.MAX_VALUE) found.add(element);
        }
        return found;
    }

    private static boolean fits(String actual, @Nullable String wanted, boolean exact) {
        return wanted == null
                || (exact
                        ? actual.strip().equals(wanted)
                        : actual.toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT)));
    }
}
