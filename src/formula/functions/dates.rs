//! Dates and times.

use chrono::{Datelike, Months, NaiveDate, Weekday};
use rustc_hash::FxHashSet;

use super::criteria::{is_local_date, unread_date};
use super::{Call, Function, general, give, numeric};
use crate::formula::array::Operand;
use crate::formula::fault::{Calculated, Fault, NUMBER, VALUE, fail};
use crate::formula::value::Scalar;
use crate::workbook::calendar::LAST_DAY;

const SECONDS_IN_A_DAY: f64 = 86_400.0;

pub(super) static FUNCTIONS: &[Function] = &[
    general("DATE", 3, "vvv", |call| {
        let year = call.number(0)? as i32;
        let january = NaiveDate::from_ymd_opt(if (0..1900).contains(&year) { year + 1900 } else { year }, 1, 1);
        let month = january
            .zip(Some(call.number(1)?.trunc() - 1.0))
            .and_then(|(date, months)| add_months(date, months));
        give_day(call, month, call.number(2)?.trunc() - 1.0)
    }),
    general("DATEVALUE", 1, "v", |call| give(serial(call, 0)?.floor())),
    general("YEAR", 1, "v", |call| give(parts(call)?[0])),
    general("MONTH", 1, "v", |call| give(parts(call)?[1])),
    general("DAY", 1, "v", |call| give(parts(call)?[2])),
    general("DAYS", 2, "vv", |call| {
        give(serial(call, 0)?.floor() - serial(call, 1)?.floor())
    }),
    general("EDATE", 2, "vv", |call| {
        give_day(call, add_months(date(call, 0)?, call.number(1)?.trunc()), 0.0)
    }),
    general("EOMONTH", 2, "vv", |call| {
        let first = date(call, 0)?.with_day(1);
        let months = call.number(1)?.trunc() + 1.0;
        give_day(call, first.and_then(|first| add_months(first, months)), -1.0)
    }),
    general("WEEKDAY", 1, "vv", |call| {
        let style = call.number_or(1, 1.0)?;
        let day = days_into_week(weekday(call, 0)?, if style == 3.0 { 2.0 } else { style })?;
        give(f64::from(day + u32::from(style != 3.0)))
    }),
    general("WEEKNUM", 1, "vv", |call| {
        match (date(call, 0)?, call.number_or(1, 1.0)?) {
            (date, 21.0) => give(f64::from(date.iso_week().week())),
            (date, style) => give(f64::from(
                (date.ordinal0() + 6 - days_into_week(weekday(call, 0)?, style)?) / 7 + 1,
            )),
        }
    }),
    general("ISOWEEKNUM", 1, "v", |call| {
        give(f64::from(date(call, 0)?.iso_week().week()))
    }),
    general("DATEDIF", 3, "vvv", difference),
    general("NETWORKDAYS", 2, "vvr", |call| {
        let from = day(call, 0)?;
        let to = day(call, 1)?;
        let is_workday = workdays(call)?;
        call.spend(from.abs_diff(to) as usize)?;
        give((from.min(to)..=from.max(to)).filter(is_workday).count() as f64 * if to < from { -1.0 } else { 1.0 })
    }),
    general("WORKDAY", 2, "vvr", |call| {
        let from = day(call, 0)?;
        let count = call.number(1)?.trunc();
        let is_workday = workdays(call)?;
        let days = std::iter::successors(Some(from), |day| Some(day + count.signum() as i32));
        let days = days.take_while(|day| (0..=LAST_DAY as i32).contains(day));
        call.spend(count.abs().min(LAST_DAY) as usize)?;
        let found = days
            .filter(|day| *day == from || is_workday(day))
            .nth(count.abs() as usize);
        found.map_or_else(|| fail(NUMBER), |day| give(f64::from(day)))
    }),
    numeric("TIME", 3, "vvv", |x| {
        let seconds = x[0].trunc() * 3600.0 + x[1].trunc() * 60.0 + x[2].trunc();
        if seconds < 0.0 {
            f64::NAN
        } else {
            (seconds / SECONDS_IN_A_DAY).fract()
        }
    }),
    numeric("HOUR", 1, "v", |x| (seconds(x[0]) / 3600.0).floor()),
    numeric("MINUTE", 1, "v", |x| (seconds(x[0]) / 60.0).floor() % 60.0),
    numeric("SECOND", 1, "v", |x| seconds(x[0]) % 60.0),
];

fn seconds(serial: f64) -> f64 {
    if serial < 0.0 {
        f64::NAN
    } else {
        (serial.fract() * SECONDS_IN_A_DAY).round() % SECONDS_IN_A_DAY
    }
}

fn serial(call: &Call, position: usize) -> Calculated<f64> {
    let Scalar::Text(text) = call.value(position) else {
        return call.number(position);
    };
    match call.calculator.workbook.calendar.parse(text) {
        Some(serial) => Ok(serial),
        None if is_local_date(text) => Err(unread_date(text)),
        None => call.number(position),
    }
}

pub(super) fn date(call: &Call, position: usize) -> Calculated<NaiveDate> {
    call.calculator
        .workbook
        .calendar
        .date(serial(call, position)?)
        .ok_or_else(|| Fault::error(NUMBER))
}

/// The number of a date, without its time.
fn day(call: &Call, position: usize) -> Calculated<i32> {
    date(call, position)
        .and(serial(call, position))
        .map(|serial| serial as i32)
}

pub(super) fn weekday(call: &Call, position: usize) -> Calculated<Weekday> {
    Ok(call.calculator.workbook.calendar.weekday(day(call, position)?))
}

/// The year, the month and the day. To Excel, a blank is day 0 of January 1900.
fn parts(call: &Call) -> Calculated<[f64; 3]> {
    let date = date(call, 0)?;
    Ok(if date.year() < 1900 {
        [1900.0, 1.0, 0.0]
    } else {
        [date.year().into(), date.month().into(), date.day().into()]
    })
}

/// The number of the day that is `days` after a date.
fn give_day(call: &Call, date: Option<NaiveDate>, days: f64) -> Calculated<Operand> {
    let calendar = call.calculator.workbook.calendar;
    let serial = date
        .map(|date| calendar.serial(date) + days)
        .filter(|&serial| calendar.date(serial).is_some());
    serial.map_or_else(|| fail(NUMBER), give)
}

fn add_months(date: NaiveDate, months: f64) -> Option<NaiveDate> {
    let step = Months::new(months.abs() as u32);
    if months < 0.0 {
        date.checked_sub_months(step)
    } else {
        date.checked_add_months(step)
    }
}

/// Style 1 begins the week on Sunday, 2 on Monday, and 11 to 17 on Monday to Sunday.
fn days_into_week(weekday: Weekday, style: f64) -> Calculated<u32> {
    let first = match style as u32 {
        1 => 6,
        2 => 0,
        style @ 11..=17 => style - 11,
        _ => return fail(NUMBER),
    };
    Ok((weekday.num_days_from_monday() + 7 - first) % 7)
}

fn difference(call: &mut Call) -> Calculated<Operand> {
    let (from, to) = (date(call, 0)?, date(call, 1)?);
    let month = |date: NaiveDate| date.year() * 12 + date.month() as i32;
    let months = month(to) - month(from) - i32::from(to.day() < from.day());
    match call.text(2)?.to_uppercase().as_str() {
        _ if to < from => fail(NUMBER),
        "D" => give((to - from).num_days() as f64),
        "M" => give(f64::from(months)),
        "Y" => give(f64::from(months / 12)),
        "YM" => give(f64::from(months % 12)),
        unit @ ("MD" | "YD") => Err(Fault::unsupported(format!(
            "uses the unit {unit}, which is not calculated"
        ))),
        _ => fail(VALUE),
    }
}

/// The test for a day from Monday to Friday that is not among the holidays of the third argument.
fn workdays(call: &mut Call) -> Calculated<impl Fn(&i32) -> bool + use<>> {
    let calendar = call.calculator.workbook.calendar;
    let holidays: FxHashSet<_> = call
        .numbers(2..call.count())?
        .into_iter()
        .map(|serial| serial as i32)
        .collect();
    Ok(move |day: &i32| calendar.weekday(*day).num_days_from_monday() < 5 && !holidays.contains(day))
}
