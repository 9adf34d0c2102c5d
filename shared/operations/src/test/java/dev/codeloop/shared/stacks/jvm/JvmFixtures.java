package dev.codeloop.shared.stacks.jvm;

import dev.codeloop.testing.TestProject;

/** Sources for Maven and Gradle projects, on JUnit 4 or 5. */
public final class JvmFixtures {
    public static final String CART = "src/main/java/shop/Cart.java";
    public static final String CART_TEST = "src/test/java/shop/CartTest.java";

    private JvmFixtures() {}

    public static TestProject withCart(TestProject project, String module, boolean jupiter) {
        return project.write(module + CART, """
                        package shop;

                        public class Cart {
                            public static int total(int price, int count) {
                                return price * count;
                            }
                            public static int share(int total, int people) {
                                return total / people;
                            }
                            public static int parse(String price) {
                                return Integer.parseInt(price);
                            }
                        }
                        """).write(module + CART_TEST, testClass("CartTest", jupiter, """
                        @Test public void totals() { assertEquals(6, Cart.total(2, 3)); }
                        @Test public void shares() { assertEquals(3, Cart.share(6, 2)); }
                        @Test public void parses() { assertEquals(7, Cart.parse("7")); }
                        @Test @%s("port 5555 failed") public void later() {}
                        """.formatted(
                        jupiter ? "Disabled" : "Ignore")));
    }

    /** The members start on line 5. */
    public static String testClass(String name, boolean jupiter, String members) {
        var imports = jupiter
                ? "import org.junit.jupiter.api.*;\nimport static org.junit.jupiter.api.Assertions.*;\n"
                : "import org.junit.*;\nimport static org.junit.Assert.*;\n";
        return "package shop;\n" + imports + "public class " + name + " {\n" + members + "}\n";
    }

    /** A failed assertion, an exception in the project's code, and one inside the JDK. */
    public static void breakThreeWays(TestProject project) {
        project.replace(CART, "price * count", "price + count")
                .replace(CART_TEST, "share(6, 2)", "share(6, 0)")
                .replace(CART_TEST, "parse(\"7\")", "parse(\"seven\")");
    }
}
