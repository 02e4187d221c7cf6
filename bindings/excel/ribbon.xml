<?xml version="1.0" encoding="UTF-8"?>
<customUI xmlns="http://schemas.microsoft.com/office/2009/07/customui">
  <ribbon>
    <tabs>
      <tab id="SheetLPTab" label="SheetLP">
        <group id="solving" label="Solve">
          <button id="sheet" label="Solve Sheet" size="large" imageMso="CalculateSheet" onAction="SheetLPOnButton"
                  supertip="Solves this sheet's saved Solver model, or its table. Esc stops a long solve."/>
          <button id="table" label="Solve Table" size="large" imageMso="TableInsertExcel" onAction="SheetLPOnButton"
                  supertip="Solves the selected table, and adds the report sheets."/>
          <button id="undo" label="Put Back" size="large" imageMso="Undo" onAction="SheetLPOnButton"
                  supertip="Puts back what the last answer replaced."/>
        </group>
        <group id="asking" label="What If">
          <button id="scenarios" label="Scenarios" size="large" imageMso="ScenarioManager" onAction="SheetLPOnButton"
                  supertip="Solves the model under each row of the selected table, onto a new sheet."/>
          <button id="sweep" label="Sweep" size="large" imageMso="ChartTypeLineInsertGallery" onAction="SheetLPOnButton"
                  supertip="Sweeps the axes in the selected cells, such as rhs:wood=0..200, onto a new sheet."/>
          <button id="sheets" label="Every Sheet" size="large" imageMso="CalculateNow" onAction="SheetLPOnButton"
                  supertip="Solves the model on every sheet, onto a new sheet."/>
          <button id="why" label="Why" size="large" imageMso="Help" onAction="SheetLPOnButton"
                  supertip="Adds a sheet with the last answer's conflict and cure, or its other optimal plans."/>
        </group>
        <group id="reporting" label="Report">
          <button id="report" label="Add Sheets" size="large" imageMso="SheetInsert" onAction="SheetLPOnButton"
                  supertip="Adds the solution and the sensitivity of the last answer as new sheets."/>
          <button id="write" label="Write File" size="large" imageMso="FileSaveAs" onAction="SheetLPOnButton"
                  supertip="Writes the last answer as XLSX, WKS, JSON, CSV or text."/>
        </group>
        <group id="checking" label="Check">
          <button id="test" label="Self-test" size="large" imageMso="Spelling" onAction="SheetLPOnButton"
                  supertip="Tries the add-in on a new workbook."/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
