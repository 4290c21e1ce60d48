<?xml version="1.0" encoding="utf-8"?>
<root>
  <data isActive="false">
    <key>your basket</key>
    <value>Sepetiniz</value>
    <comment>Created by XLocalizer</comment>
  </data>
  <data isActive="true">
    <key>The {0} field is required.</key>
    <value>{0} alanı gereklidir.</value>
    <comment>Created by XLocalizer</comment>
  </data>
</root>
