package dev.codeloop.shared.ui.device;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.surface.Expectations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Performs actions other than navigation on a device. Each waits for its target. */
record DeviceActions(Device device) implements Expectations.Inspector {
    private static final int MAX_SCROLLS = 10;

    /** @param element null if the action named a point and no element is known there */
    record Located(DeviceInput.Point point, @Nullable Element element) {
        boolean is(Element.State state) {
            return element != null && element.states().contains(state);
        }
    }

    /** Separate from {@link #locate}, so that the caller can mark a password as secret before it is typed. */
    void type(Located field, String value) {
        var element = field.element();
        if (element != null && Set.of("checkbox", "radio", "switch").contains(element.role())) {
            if (field.is(Element.State.CHECKED) != Action.meansChecked(value))
                device.input().click(field.point());
            return;
        }
        device.input().click(field.point());
        device.input().type(value, element == null ? 0 : element.text().length());
    }

    void perform(Action action) {
        var value = requireNonNullElse(action.value(), "");
        switch (action.action()) {
            case CLICK -> device.input().click(locate(action).point());
            case HOVER -> device.input().hover(locate(action).point());
            case SELECT -> {
                device.input().click(locate(action).point());
                device.input().click(locate(action.aimedAt(value, null)).point());
            }
            case DRAG ->
                device.input()
                        .drag(
                                locate(action).point(),
                                locate(action.aimedAt(null, value)).point());
            case PRESS -> {
                if (action.hasTarget()) device.input().click(locate(action).point());
                device.input().press(value);
            }
            case SCROLL -> {
                if (value.isEmpty()) scrollTo(action);
                else
                    device.input()
                            .scroll(action.hasTarget() ? locate(action).point() : middle(), Integer.parseInt(value));
            }
            case UPLOAD -> throw new ActionFailed("upload works only in a browser");
            default -> new Expectations(this).verify(action);
        }
    }

    private void scrollTo(Action action) {
        for (int scrolls = 0; visible(action) == 0; scrolls++) {
            if (scrolls == MAX_SCROLLS) throw new ActionFailed("it did not show within " + MAX_SCROLLS + " scrolls");
            var middle = middle();
            device.input().scroll(middle, middle.y());
        }
    }

    private DeviceInput.Point middle() {
        var picture = device.screenshot();
        return new DeviceInput.Point(picture.width() / 2, picture.height() / 2);
    }

    Located locate(Action action) {
        var point = Elements.pointIn(action.selector());
        if (point.isPresent())
            return new Located(
                    point.get(),
                    action.action() == Action.Kind.TYPE
                            ? new Elements(device.elements()).at(point.get()).orElse(null)
                            : null);
        var found = new ArrayList<Element>();
        new Expectations(this)
                .await(
                        action,
                        "one element",
                        () -> {
                            found.clear();
                            found.addAll(elementsFor(action).bestMatches(action));
                            return found.isEmpty()
                                    ? "none"
                                    : found.get(0).states().contains(Element.State.DISABLED)
                                            ? "a disabled one"
                                            : "some";
                        },
                        "some"::equals);
        if (found.size() > 1)
            throw new ActionFailed(found.size() + " elements match; add a name, or use a selector that fits one");
        return new Located(found.get(0).centre(), found.get(0));
    }

    private Elements elementsFor(Action action) {
        device.requireInspectable(action);
        return new Elements(device.elements());
    }

    @Override
    public int visible(Action action) {
        return elementsFor(action).matching(action, false).size();
    }

    @Override
    public String text(Action action) {
        var elements = elementsFor(action);
        return elements.inside(elements.matching(action, false)).stream()
                .map(Element::text)
                .collect(joining(" "));
    }

    @Override
    public String url(boolean whole) {
        throw new ActionFailed("assert_url works only in a browser");
    }

    @Override
    public void pause(int millis) {
        new Cancellation().pause(Duration.ofMillis(millis));
    }
}
