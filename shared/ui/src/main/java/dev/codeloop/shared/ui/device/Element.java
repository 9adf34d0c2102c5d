package dev.codeloop.shared.ui.device;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.ui.image.Region;
import java.util.Set;

/**
 * A view of an app, or a window on a display.
 *
 * @param name what a screen reader calls it
 * @param text its own text; for a field, the value
 */
record Element(int depth, String role, String name, String text, String id, Region box, Set<State> states) {
    enum State {
        CHECKED,
        DISABLED,
        PASSWORD
    }

    DeviceInput.Point centre() {
        return new DeviceInput.Point(box.x() + box.width() / 2, box.y() + box.height() / 2);
    }

    boolean covers(DeviceInput.Point point) {
        return point.x() >= box.x()
                && point.x() < box.x() + box.width()
                && point.y() >= box.y()
                && point.y() < box.y() + box.height();
    }

    /** False for a plain layout container. */
    boolean hasRoleOrName() {
        return !role.isEmpty() || !name.isEmpty();
    }

    String describe() {
        return ((id.isEmpty() ? "" : "#" + id + " ")
                + (role.isEmpty() ? "view" : role)
                + (name.isEmpty() ? "" : " \"" + Texts.clip(name.replace('\n', ' '), 80) + "\""));
    }

    /** Its line in a snapshot, which ends in the point that a selector can name. */
    String line() {
        return "- " + describe()
                + states.stream()
                        .sorted()
                        .map(state -> " [" + Texts.label(state) + "]")
                        .collect(joining())
                + (text.isEmpty() || text.equals(name) ? "" : ": " + Texts.clip(text.replace('\n', ' '), 200)) + " @"
                + centre().x() + "," + centre().y();
    }
}
