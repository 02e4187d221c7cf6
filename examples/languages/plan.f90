! Desks and chairs from arrays, solved again with more wood.
!     gfortran plan.f90 $(pkg-config --libs sheetlp)

program plan
  use, intrinsic :: iso_c_binding, only: i32 => c_int32_t, f64 => c_double, c_char
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none
  integer(i32), parameter :: LP_MAXIMIZE = 1, LP_BY_COLUMNS = 2, LP_OBJECTIVE = 1, LP_VALUE = 101

  ! An optional array that is left out is C's NULL.
  interface
    integer(i32) function lp_new(sense) bind(c)
      import
      integer(i32), value :: sense
    end function
    integer(i32) function lp_add_variables(model, count, costs, lower, upper) bind(c)
      import
      integer(i32), value :: model, count
      real(f64), intent(in), optional :: costs(*), lower(*), upper(*)
    end function
    integer(i32) function lp_add_dense_rows(model, count, matrix, order, lower, upper) bind(c)
      import
      integer(i32), value :: model, count, order
      real(f64), intent(in), optional :: matrix(*), lower(*), upper(*)
    end function
    integer(i32) function lp_set_rhs(model, index, rhs) bind(c)
      import
      integer(i32), value :: model, index
      real(f64), value :: rhs
    end function
    integer(i32) function lp_solve(model) bind(c)
      import
      integer(i32), value :: model
    end function
    integer(i32) function lp_get_analysis(model, field, values, capacity) bind(c)
      import
      integer(i32), value :: model, field, capacity
      real(f64), intent(out) :: values(*)
    end function
    integer(i32) function lp_last_error(text, capacity) bind(c)
      import
      character(kind=c_char), intent(out) :: text(*)
      integer(i32), value :: capacity
    end function
    integer(i32) function lp_free(model) bind(c)
      import
      integer(i32), value :: model
    end function
  end interface

  real(f64) :: uses(2, 2)
  integer(i32) :: model

  uses(1, :) = [2, 1]
  uses(2, :) = [3, 4]
  model = lp_new(LP_MAXIMIZE)
  call check(lp_add_variables(model, 2, [8d0, 5d0]))
  call check(lp_add_dense_rows(model, 2, uses, LP_BY_COLUMNS, upper=[1000d0, 2400d0]))
  call solve()
  call check(lp_set_rhs(model, 1, 2500d0))
  call solve()
  call check(lp_free(model))

contains

  subroutine solve()
    real(f64) :: profit(1), values(2)
    call check(lp_solve(model))
    call check(lp_get_analysis(model, LP_OBJECTIVE, profit, 1))
    call check(lp_get_analysis(model, LP_VALUE, values, 2))
    print '("profit ", i0, " from ", i0, " desks and ", i0, " chairs")', nint(profit), nint(values)
  end subroutine

  subroutine check(result)
    integer(i32), intent(in) :: result
    character(1000) :: message
    integer(i32) :: length
    if (result >= 0) return
    length = min(lp_last_error(message, len(message)), len(message) - 1)
    write (error_unit, '(a)') message(:length)
    stop 1
  end subroutine
end program
