@param Pages.Frame frame
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${frame.title()} · CodeLoop</title>
  <link rel="icon" href="/icon.svg">
  <link rel="stylesheet" href="/page.css">
  <script src="/page.js" defer></script>
</head>
<body>
  <header class="top">
    <a class="skip" href="#content">Skip to the content</a>
    <a class="brand" href="/">CodeLoop</a>
    <span class="dim">${frame.project()}</span>
    <nav aria-label="Pages">
      <a href="/" aria-current="${frame.path().equals("/") ? "page" : null}">Runs</a>
      <a href="/compare" aria-current="${frame.path().equals("/compare") ? "page" : null}">Compare</a>
      <a href="/trends" aria-current="${frame.path().equals("/trends") ? "page" : null}">Trends</a>
      <a href="/evals" aria-current="${frame.path().equals("/evals") ? "page" : null}">Evals</a>
    </nav>
  </header>
  <main id="content" data-live="${frame.live() ? "true" : null}">$unsafe{frame.body()}</main>
</body>
</html>
