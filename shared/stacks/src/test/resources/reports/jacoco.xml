<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE report PUBLIC "-//JACOCO//DTD Report 1.1//EN" "report.dtd">
<report name="shop">
  <group name="core"><package name="shop/café">
    <sourcefile name="Cart.java">
      <line nr="2" mi="0" ci="3"/><line nr="3" mi="2" ci="1"/><line nr="4" mi="2" ci="0"/>
    </sourcefile>
  </package></group>
</report>
