using System.Text;
using PathFleet.Core.Exports;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;
using PathFleet.Core.Rules;

namespace PathFleet.Core.Tests.Exports;

public class ExportReaderTests
{
    private const string Key = @"HKEY_LOCAL_MACHINE\SYSTEM\CurrentControlSet\Control\Session Manager\Environment";
    private const string Path = @"%SystemRoot%\system32;D:\Büro Tools;%SDK%\bin";

    public static TheoryData<string> Encodings => ["utf-16", "utf-16BE", "utf-8", "utf-32"];

    [Theory]
    [MemberData(nameof(Encodings))]
    public void A_reg_export_gives_the_value_its_type_and_its_variables(string encoding)
    {
        var export = ExportReader.Read(Encode(Reg($"\"Path\"=hex(2):{Hex(Encoding.Unicode, Path)}", "\"SDK\"=\"D:\\\\Sdk\""), encoding));

        Assert.Equal(StoredValue.FromText(Path), export.Path);
        Assert.EndsWith(@"D:\Sdk\bin", PathAnalysis.Of(export.ToObservation()).Expanded);
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void The_output_of_reg_query_gives_the_same(string encoding) =>
        Assert.Equal(StoredValue.FromText(Path), ExportReader.Read(Encode($"\r\n{Key}\r\n    Path    REG_EXPAND_SZ    {Path}\r\n    OS    REG_SZ    Windows_NT\r\n\r\n", encoding)).Path);

    [Fact]
    public void A_quoted_string_is_a_plain_one_with_its_escapes_undone() =>
        Assert.Equal(StoredValue.FromText("\"D:\\a\";\\\\nas\\b", RegistryType.Sz), ExportReader.Read(Reg("""
            "PATH"="\"D:\\a\";\\\\nas\\b"
            """)).Path);

    [Fact]
    public void A_blank_at_the_end_of_only_the_value_is_part_of_it() =>
        Assert.Equal(@"D:\a ", ExportReader.Read($"{Key}\n    Path    REG_SZ    D:\\a \n").Path!.Text);

    [Fact]
    public void The_old_format_has_one_byte_to_a_character() =>
        Assert.Equal(Path, ExportReader.Read($"REGEDIT4\r\n\r\n[{Key}]\r\n\"Path\"=hex(2):{Hex(Encoding.Latin1, Path)}\r\n").Path!.Text);

    [Fact]
    public void A_value_named_path_under_another_key_is_not_taken() =>
        Assert.Equal(@"D:\right", ExportReader.Read(Reg("\"Path\"=\"D:\\\\right\"", @"[HKEY_LOCAL_MACHINE\SOFTWARE\Vendor]", "\"Path\"=\"D:\\\\wrong\"")).Path!.Text);

    [Theory]
    [InlineData("D:\\a;D:\\b\r\n")]
    [InlineData("D:\\a;D:\\b \r\n")]
    [InlineData("D:\\a   \r\nD:\\b   \r\n")]
    [InlineData("PATH=D:\\a;D:\\b\n")]
    [InlineData("Path=D:\\a;D:\\b\nPATHEXT=.EXE\n")]
    [InlineData("D:\\a\r\nD:\\b\r\n\r\n")]
    public void A_plain_value_may_come_from_set_or_one_entry_to_a_line(string text) => Assert.Equal(@"D:\a;D:\b", ExportReader.Read(text).Path!.Text);

    [Theory]
    [InlineData(" \r\n", "empty")]
    [InlineData("Windows Registry Editor Version 5.00\n[" + Key + "]\n\"OS\"=\"NT\"", "no value named Path")]
    [InlineData("Windows Registry Editor Version 5.00\n[" + Key + "]\n\"Path\"=hex(2):44,00,3a,\\", "Line 3")]
    [InlineData("Windows Registry Editor Version 5.00\n[" + Key + "]\n\"Path\"=hex(2):44,00,3a,00", "cut short")]
    [InlineData("Windows Registry Editor Version 5.00\n[HKEY_CURRENT_USER\\Environment]\n\"Path\"=\"x\"", "not under the machine's")]
    [InlineData(Key + "\n    Path    REG_SZ    D:\\Progr\nam Files", "several lines")]
    [InlineData("D:\\a;D:\\Progr\nam Files", "line 1")]
    [InlineData("ERROR: The system was unable to find the specified registry key or value.", "no folder")]
    public void What_could_be_misread_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => ExportReader.Read(text)).Message);

    [Theory]
    [InlineData("\"ComSpec\"=\"cmd.exe\"", Severity.Warning)]
    [InlineData("", Severity.Info)]
    public void An_undefined_variable_is_certain_only_in_an_export_of_the_whole_key(string other, Severity severity)
    {
        var export = ExportReader.Read(Reg($"\"Path\"=hex(2):{Hex(Encoding.Unicode, $@"{Stock};%SDK%;D:\unseen")}", other));

        var finding = Assert.Single(Auditor.Audit(export.ToObservation(), PathPolicy.Default));

        Assert.Equal(("undefined-variable", severity), (finding.Rule, finding.Severity));
    }

    private static string Reg(params string[] lines) => $"Windows Registry Editor Version 5.00\r\n\r\n[{Key}]\r\n{string.Join("\r\n", lines)}\r\n\r\n";

    private static string Hex(Encoding encoding, string text) =>
        string.Join(",\\\r\n  ", encoding.GetBytes(text + '\0').Chunk(25).Select(row => string.Join(',', row.Select(unit => $"{unit:x2}"))));

    private static byte[] Encode(string text, string encoding) => Encoding.GetEncoding(encoding).GetBytes('\uFEFF' + text);
}
