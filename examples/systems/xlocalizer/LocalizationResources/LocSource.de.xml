<?xml version="1.0" encoding="utf-8"?>
<root>
  <data isActive="true">
    <key>Your basket</key>
    <value>Ihr Warenkorb</value>
    <comment>Created by XLocalizer</comment>
  </data>
  <data isActive="false">
    <key>Pay now</key>
    <value>Pay now</value>
    <comment>Created by XLocalizer</comment>
  </data>
</root>
