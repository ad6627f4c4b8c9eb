//! Workbooks as spreadsheet programs write them, and as gibbs does.

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet, XlsxError};

use crate::support::{printed, text_of, with_session};

/// What `code` prints, with `t` read from a sheet that has these texts and numbers, then `finish`.
fn read(
    rows: &[&[&str]],
    finish: impl FnOnce(&mut Worksheet) -> Result<&mut Worksheet, XlsxError>,
    code: &str,
) -> String {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    for (row, cells) in (0..).zip(rows) {
        for (column, text) in (0..).zip(*cells) {
            match text.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, *text).unwrap(),
            };
        }
    }
    finish(sheet).unwrap();
    let file = tempfile::NamedTempFile::new().unwrap();
    book.save(file.path()).unwrap();
    printed(&format!("let t = read_table({:?}); {code}", file.path()))
}

fn format(code: &str) -> Format {
    Format::new().set_num_format(code)
}

#[test]
fn a_percentage_is_what_the_cell_shows() {
    for (heading, stored, code) in [
        ("yield [%]", 0.07, "0%"),
        ("yield (%)", 0.07, "0.0 %"),
        ("yield", 0.07, "0%"),
        ("yield [%]", 7.0, "0\"%\""),
        ("yield [%]", 7.0, "0\\%"),
        ("yield [%]", 7.0, "0.0"),
    ] {
        let rows: &[&[&str]] = &[&["T", heading], &["300"]];
        let found =
            read(rows, |s| s.write_with_format(1, 1, stored, &format(code)), r#"t["yield"]"#);
        assert_eq!(found, "[0.07]", "{heading} {code}");
    }
}

#[test]
fn no_row_is_a_comment() {
    let rows: &[&[&str]] =
        &[&["# a note"], &["% run", "P"], &["#1", "2"], &["% 2", "3"], &["@c", "4"]];
    assert_eq!(read(rows, |s| Ok(s), r#"t["% run"]"#), r##"["#1", "% 2", "@c"]"##);
}

#[test]
fn a_formula_that_never_ran_is_told() {
    let rows: &[&[&str]] = &[&["T"], &["300"], &[], &["320"]];
    let formula = Formula::new("=A2+10");
    let unrun = read(rows, |s| s.write_formula(2, 0, &formula), "t.len");
    assert!(unrun.contains("formula in A3") && unrun.ends_with('3'), "{unrun}");
    let empty =
        read(rows, |s| s.set_formula_result_default("").write_formula(2, 0, &formula), "t.T");
    assert!(empty.contains("formula in A3"), "{empty}");
    assert_eq!(
        read(rows, |s| s.write_formula(2, 0, formula.set_result("310")), "t.T"),
        "[300, 310, 320]"
    );
}

#[test]
fn a_merged_cell_counts_wherever_it_lies() {
    let rows: &[&[&str]] = &[&[], &[], &["", "calc", "exp"], &["", "1", "2"], &["", "3", "4"]];
    let plain = Format::new();
    let found = read(
        rows,
        |s| {
            s.merge_range(0, 0, 0, 2, "Run 4", &plain)?;
            s.merge_range(1, 0, 2, 0, "T [K]", &plain)?
                .merge_range(1, 1, 1, 2, "P [kPa]", &plain)?;
            s.merge_range(3, 0, 4, 0, "", &plain)?.write(3, 0, 300)
        },
        "[t.T, t.exp]",
    );
    assert_eq!(found, "[[300 K, 300 K], [2 kPa, 4 kPa]]");
}

#[test]
fn times_read_as_they_are_shown() {
    for (days, code, shown) in [
        (1.5, "[h]:mm:ss", "36:00:00"),
        (0.0, "h:mm", "00:00:00"),
        (62.5 / 86_400.0, "mm:ss.0", "00:01:02.500"),
        (43_831.25, "yyyy-mm-dd h:mm", "2020-01-01 06:00:00"),
    ] {
        let rows: &[&[&str]] = &[&["c", "t"], &["1"]];
        assert_eq!(read(rows, |s| s.write_with_format(1, 1, days, &format(code)), "t.t[0]"), shown);
    }
}

#[test]
fn a_saved_workbook_reads_back() {
    let folder = tempfile::tempdir().unwrap();
    let script = format!(
        r##"let t = table("T", [25.C, 0.1.C]).col("rise", [(2.C - 1.C).to("°F"), ()])
            .col("note", ["=1+1", "#2"]).col("x", [1 / 3, 1.234]).col("ok", [true, false]);
        t.save({0:?});
        let back = read_table({0:?});
        [back.columns == t.columns, t.columns.all(|name| back[name] == t[name])]"##,
        folder.path().join("t.xlsx")
    );
    let outputs = with_session(|recorded| {
        recorded.session.allow_writes(true);
        recorded.enter(&script)
    });
    assert_eq!(text_of(&outputs), "[true, true]");
}

#[test]
fn opendocument_is_read_in_the_same_way() {
    let text = |text| {
        format!(
            r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#
        )
    };
    let share = r#"<table:table-cell office:value-type="percentage" office:value="0.07"/>"#;
    let rows = [
        ["T [K]", "y [%]", "t"].map(text).concat(),
        format!(
            r#"<table:table-cell office:value-type="float" office:value="300" table:number-rows-spanned="2"/>{share}<table:table-cell office:value-type="time" office:time-value="PT36H00M00S"/>"#
        ),
        format!(r#"<table:covered-table-cell/>{share}<table:table-cell table:formula="of:=1"/>"#),
    ];
    let rows = rows.map(|cells| format!("<table:table-row>{cells}</table:table-row>")).concat();
    let content = format!(
        r#"<office:document-content><table:table table:name="a">{rows}</table:table></office:document-content>"#
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut archive = zip::ZipWriter::new(file.as_file());
    for (name, part) in [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, part.as_bytes()).unwrap();
    }
    archive.finish().unwrap();
    let found = printed(&format!("let t = read_table({:?}); [t.T, t.y, t.t]", file.path()));
    assert!(found.contains("formula in C3 has no stored result"), "{found}");
    assert!(found.ends_with(r#"[[300 K, 300 K], [0.07, 0.07], ["36:00:00", ()]]"#), "{found}");
}
