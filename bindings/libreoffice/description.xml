<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="org.sheetlp"/>
  <version value="@VERSION@"/>
  <display-name><name lang="en">SheetLP linear and integer optimizer</name></display-name>
</description>
