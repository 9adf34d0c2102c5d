<?xml version="1.0" encoding="UTF-8"?>
<checkstyle>
  <file name="src/café.php">
    <error line="12" column="5" severity="error" message="wrong total" source="Totals"/>
    <error line="13" severity="warning" message="long line"/>
    <error line="14" severity="ignore" message="switched off"/>
  </file>
  <file name="src/Broken.java"><exception>cannot parse</exception></file>
</checkstyle>
