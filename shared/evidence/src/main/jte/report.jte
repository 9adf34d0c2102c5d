@param Standalone report
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${report.policy()}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${report.title()}</title>
  <style>$unsafe{Html.STYLE}</style>
</head>
<body>
  <header class="top"><span class="brand">CodeLoop</span></header>
  <main>$unsafe{report.body()}</main>
  <script>$unsafe{Html.SCRIPT}</script>
</body>
</html>
