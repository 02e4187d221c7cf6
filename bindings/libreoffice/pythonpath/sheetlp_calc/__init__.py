"""SheetLP in LibreOffice Calc. It moves cells and shows messages; the library does all else."""
