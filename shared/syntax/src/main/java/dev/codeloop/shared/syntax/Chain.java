package dev.codeloop.shared.syntax;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.syntax.Node.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Calls and member accesses in a row, the same in every language. {@code expect(total).not.toBe(3)} has the links
 * {@code expect(total)}, {@code not} and {@code toBe(3)}.
 *
 * @param receiver what the first link is a member of, where that is no name: the string in {@code "a".trim()}
 * @param links never empty
 */
public record Chain(Node node, @Nullable Node receiver, List<Link> links) {
    /**
     * @param name empty for a call of what the link before it returned, as in {@code each(rows)("title")}
     * @param token the name's token, or else the first of the arguments
     * @param arguments with a trailing lambda as the last
     */
    public record Link(String name, Token token, boolean called, List<Node> arguments) {
        public boolean calls(Set<String> names) {
            return called && names.contains(name);
        }
    }

    /** Empty unless the node is a call, a member access, a name or an annotation. */
    public static Optional<Chain> of(Node node) {
        if (!isChain(node) && !node.is(Kind.NAME) && !node.is(Kind.ANNOTATION)) return Optional.empty();
        var links = new ArrayList<Link>();
        var receiver = addLinks(node, links);
        return links.isEmpty() ? Optional.empty() : Optional.of(new Chain(node, receiver, List.copyOf(links)));
    }

    /** The {@link #path} of the node; empty if it is no chain. */
    public static String pathOf(Node node) {
        return of(node).map(Chain::path).orElse("");
    }

    /** The longest chains in the node and outside its blocks, in the order in which they start. */
    static List<Chain> outsideBlocks(Node node) {
        var found = new ArrayList<Chain>();
        collect(node, false, found);
        return found;
    }

    private static void collect(Node node, boolean partOfChain, List<Chain> found) {
        if (node.is(Kind.BLOCK)) return;
        if (isChain(node) && !partOfChain) of(node).ifPresent(found::add);
        boolean leading = isChain(node);
        for (var child : node.children()) {
            collect(child, leading, found);
            leading = false;
        }
    }

    private static boolean isChain(Node node) {
        return node.is(Kind.CALL) || node.is(Kind.MEMBER);
    }

    /** Returns the receiver. */
    private static @Nullable Node addLinks(Node node, List<Link> links) {
        if (node.is(Kind.NAME)) {
            links.add(new Link(node.firstToken().value(), node.firstToken(), false, List.of()));
            return null;
        }
        Node receiver = null;
        var children = node.children();
        for (int at = 0; at < children.size(); at++) {
            var child = children.get(at);
            boolean infixArgument = at == 2 && node.type().equals("infix_expression");
            if (child.is(Kind.ARGUMENTS)) {
                call(links, child.firstToken(), child.children(), false);
            } else if (infixArgument || (at > 0 && isBareArgument(child, node))) {
                call(links, child.firstToken(), List.of(child), child.is(Kind.LAMBDA));
            } else if (child.is(Kind.NAME) || (links.isEmpty() && isChain(child))) {
                var inner = addLinks(child, links);
                if (inner != null) receiver = inner;
            } else if (at == 0) {
                receiver = child;
            }
        }
        return receiver;
    }

    /** A trailing lambda, a tagged template, a generator, or a macro's braces. */
    private static boolean isBareArgument(Node child, Node parent) {
        return parent.is(Kind.CALL)
                && (child.is(Kind.LAMBDA)
                        || child.is(Kind.STRING)
                        || child.is(Kind.BLOCK)
                        || child.type().equals("generator_expression"));
    }

    private static void call(List<Link> links, Token opening, List<Node> arguments, boolean trailing) {
        var last = links.isEmpty() ? null : links.get(links.size() - 1);
        if (last == null || (last.called && !trailing)) {
            links.add(new Link("", opening, true, arguments));
        } else {
            var all = new ArrayList<>(last.arguments);
            all.addAll(arguments);
            links.set(links.size() - 1, new Link(last.name, last.token, true, List.copyOf(all)));
        }
    }

    public Link first() {
        return links.get(0);
    }

    public Link last() {
        return links.get(links.size() - 1);
    }

    /** The name that it starts with; empty if it starts with another kind of expression. */
    public String root() {
        return receiver == null ? first().name : "";
    }

    public List<String> names() {
        return links.stream().map(Link::name).filter(name -> !name.isEmpty()).toList();
    }

    /** The names with dots between them, such as {@code os.environ.get}. */
    public String path() {
        return names().stream().collect(joining(".", receiver == null ? "" : ".", ""));
    }

    public boolean calls(Set<String> names) {
        return links.stream().anyMatch(link -> link.calls(names));
    }

    /** Whether it calls one of the methods on something that is named like one of the owners. */
    public boolean calls(Set<String> owners, Set<String> methods) {
        return IntStream.range(1, links.size())
                .anyMatch(at -> links.get(at).calls(methods) && owners.contains(links.get(at - 1).name));
    }

    /** The arguments of all the links from that index on. */
    public List<Node> argumentsFrom(int index) {
        return links.stream()
                .skip(index)
                .flatMap(link -> link.arguments.stream())
                .toList();
    }
}
