{ Desks and chairs from arrays, solved again with more wood.
      fpc -Fl$(pkg-config --variable=libdir sheetlp) plan.pas }

program Plan;

{$mode objfpc}
{$ifdef windows} {$calling stdcall} {$else} {$calling cdecl} {$linklib c} {$endif}

const
  Lib = 'sheetlp';
  LP_MAXIMIZE = 1;
  LP_BY_ROWS = 1;
  LP_OBJECTIVE = 1;
  LP_VALUE = 101;

function lp_new(sense: Int32): Int32; external Lib;
function lp_add_variables(model, count: Int32; costs, lower, upper: PDouble): Int32; external Lib;
function lp_add_dense_rows(model, count: Int32; matrix: PDouble; order: Int32; lower, upper: PDouble): Int32;
  external Lib;
function lp_set_rhs(model, index: Int32; rhs: Double): Int32; external Lib;
function lp_solve(model: Int32): Int32; external Lib;
function lp_get_analysis(model, field: Int32; values: PDouble; capacity: Int32): Int32; external Lib;
function lp_last_error(text: PAnsiChar; capacity: Int32): Int32; external Lib;
function lp_free(model: Int32): Int32; external Lib;

function Checked(Outcome: Int32): Int32;
var
  Message: array[0..999] of AnsiChar;
begin
  if Outcome < 0 then
  begin
    lp_last_error(@Message[0], Length(Message));
    WriteLn(StdErr, PAnsiChar(@Message[0]));
    Halt(1);
  end;
  Result := Outcome;
end;

procedure Solve(Model: Int32);
var
  Profit: Double;
  Values: array[0..1] of Double;
begin
  Checked(lp_solve(Model));
  Checked(lp_get_analysis(Model, LP_OBJECTIVE, @Profit, 1));
  Checked(lp_get_analysis(Model, LP_VALUE, @Values[0], 2));
  WriteLn('profit ', Profit:0:0, ' from ', Values[0]:0:0, ' desks and ', Values[1]:0:0, ' chairs');
end;

const
  Profits: array[0..1] of Double = (8, 5);
  Usage: array[0..1, 0..1] of Double = ((2, 1), (3, 4));
  Limits: array[0..1] of Double = (1000, 2400);

var
  Model: Int32;

begin
  Model := Checked(lp_new(LP_MAXIMIZE));
  Checked(lp_add_variables(Model, 2, @Profits[0], nil, nil));
  Checked(lp_add_dense_rows(Model, 2, @Usage[0, 0], LP_BY_ROWS, nil, @Limits[0]));
  Solve(Model);
  Checked(lp_set_rhs(Model, 1, 2500));
  Solve(Model);
  lp_free(Model);
end.
