@param Frame frame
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
    @if(frame.repository() != null)<a class="dim" href="${frame.repository().page()}">${frame.repository().name()}</a>@endif
    <nav aria-label="Pages">
      <a href="/showcase">Showcase</a>
      @if(frame.email() != null)
        <a href="/">Repositories</a>
        <form method="post" action="/logout"><button title="${frame.email()}">Sign out</button></form>
      @endif
    </nav>
  </header>
  <main id="content">$unsafe{frame.body()}</main>
</body>
</html>
