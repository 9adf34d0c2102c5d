<?xml version="1.0" encoding="UTF-8"?>
<assemblies>
  <assembly name="Shop.dll" total="3">
    <errors>
      <error type="test-class-cleanup" name="Shop.Till"><failure><message>the drawer is stuck</message></failure></error>
    </errors>
    <collection name="Cart">
      <test name="Shop.Cart.café" type="Shop.Cart" time="0.12" result="Pass"/>
      <test name="Shop.Cart.Totals" type="Shop.Cart" result="Fail" source-file="Cart.cs" source-line="10">
        <failure exception-type="Xunit.Sdk.EqualException"><message>wrong total</message></failure>
      </test>
      <test name="Shop.Cart.Later" type="Shop.Cart" result="Skip"/>
    </collection>
  </assembly>
</assemblies>
