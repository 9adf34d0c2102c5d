<?xml version="1.0" encoding="UTF-8"?>
<test-run result="Failed">
  <test-suite type="TestFixture" fullname="Shop.Cart" result="Failed">
    <failure><message>One or more child tests had errors</message></failure>
    <test-case name="café" result="Passed" duration="0.12"/>
    <test-case name="Totals" result="Failed">
      <failure><message><![CDATA[wrong total]]></message><stack-trace>at Totals() in Cart.cs:line 12</stack-trace></failure>
    </test-case>
    <test-case name="Later" result="Skipped" label="Ignored"/>
  </test-suite>
  <test-suite type="TestFixture" fullname="Shop.Till" result="Failed" site="TearDown">
    <failure><message>the drawer is stuck</message></failure>
    <test-case name="Opens" result="Passed"/>
  </test-suite>
</test-run>
