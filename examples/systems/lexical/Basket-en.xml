<?xml version="1.0" encoding="UTF-8"?>
<Localization xmlns:Type="urn:lexical.fi:Type" xmlns:Key="urn:lexical.fi:Key" xmlns="urn:lexical.fi">
  <Type:Shop.Basket Culture="en">
    <Key:Empty>Your basket is empty</Key:Empty>
  </Type:Shop.Basket>
</Localization>
