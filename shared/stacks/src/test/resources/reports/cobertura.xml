<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE coverage SYSTEM "coverage-04.dtd">
<coverage line-rate="1" lines-valid="99">
  <packages><package><classes>
    <class filename="café.ts">
      <methods><method><lines><line number="1" hits="1"/></lines></method></methods>
      <lines><line number="2" hits="1"/><line number="3" hits="0"/><line number="4" hits="0"/></lines>
    </class>
    <class filename="café.ts">
      <methods><method><lines><line number="3" hits="99999999999999999999"/></lines></method></methods>
    </class>
  </classes></package></packages>
</coverage>
