package dev.codeloop.shared.ui.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoutesTest {
    @TempDir
    Path folder;

    private List<String> routes(String... files) {
        return Routes.in(folder, List.of(files)).stream().map(Routes.Route::url).toList();
    }

    @Test
    void pageFilesAreRoutesWhereTheFrameworkSaysSo() {
        TestProject.at(folder).write("package.json", "{\"dependencies\": {\"next\": \"15\"}}");
        assertThat(routes(
                        "app/page.tsx",
                        "app/(shop)/cart/page.tsx",
                        "app/cart/layout.tsx",
                        "pages/users/[id].js",
                        "pages/_app.js",
                        "pages/api/hello.js"))
                .containsExactly("/", "/cart", "/users/[id]");
    }

    @Test
    void aRoutersTableAndPlainPagesAreRead() {
        TestProject.at(folder)
                .write("src/App.jsx", "<Routes><Route index path=\"/cart\" /></Routes>")
                .write("app.py", "from flask import Flask\n@app.route('/help')\n@app.get('/api/teas')");
        assertThat(routes(
                        "src/App.jsx",
                        "src/pages/Cart.jsx",
                        "app.py",
                        "public/legal/index.html",
                        "templates/base.html",
                        "shop/templates/errors/404.html"))
                .containsExactly("/cart", "/help", "/legal/");
    }
}
