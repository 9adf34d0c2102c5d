<?xml version="1.0" encoding="UTF-8"?>
<TestRun xmlns="http://microsoft.com/schemas/VisualStudio/TeamTest/2010">
  <Results>
    <UnitTestResult testId="1" testName="Shop.Cart.café" duration="00:00:00.12" outcome="Passed"/>
    <UnitTestResult testId="2" testName="Totals" outcome="Failed">
      <InnerResults>
        <UnitTestResult testId="2" testName="Totals (1)" outcome="Passed"/>
        <UnitTestResult testId="2" testName="Totals (2)" outcome="Failed">
          <Output><ErrorInfo>
            <Message>System.InvalidOperationException : wrong total</Message>
            <StackTrace>at Shop.Cart.Totals() in /src/Cart.cs:line 12</StackTrace>
          </ErrorInfo></Output>
        </UnitTestResult>
      </InnerResults>
    </UnitTestResult>
    <UnitTestResult testId="3" testName="Later" outcome="NotExecuted"/>
  </Results>
  <TestDefinitions>
    <UnitTest id="1"><TestMethod className="Shop.Cart"/></UnitTest>
    <UnitTest id="2"><TestMethod className="Shop.Cart, Shop, Version=1.0.0.0"/></UnitTest>
  </TestDefinitions>
  <ResultSummary outcome="Failed"/>
</TestRun>
