<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="cart" tests="4">
    <testcase classname="Cart" name="café" time="0.12"/>
    <testcase classname="Cart" name="retries"><flakyFailure message="once"/></testcase>
    <testcase classname="Cart" name="totals"><failure message="wrong total">cart.c:12</failure></testcase>
    <testcase classname="Cart" name="later"><skipped/></testcase>
  </testsuite>
</testsuites>
