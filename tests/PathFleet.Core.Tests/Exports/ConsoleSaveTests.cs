using System.Text;
using PathFleet.Core.Exports;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Core.Text;

namespace PathFleet.Core.Tests.Exports;

public class ConsoleSaveTests
{
    private const string Path = @"C:\tools;D:\Build Agent\bin;%SDK%\bin";
    private const string Json = @"""C:\\tools;D:\\Build Agent\\bin;%SDK%\\bin""";
    private const string Sdk = @"E:\Sdk";
    private const string Extensions = ".EXE;.PY";
    private const string UserKey = @"Microsoft.PowerShell.Core\Registry::HKEY_CURRENT_USER\Environment";

    [Theory]
    [InlineData($"\"{Path}\" \r\n")]
    [InlineData($"'{Path}'")]
    [InlineData($"\n\nPATH: {Path}\n\n")]
    [InlineData($"@echo off\nrem saved\nset \"Path={Path}\"\ncall D:\\build.cmd\n")]
    [InlineData($"setx /M PATH \"{Path}\"")]
    [InlineData($"$env:Path = '{Path}'")]
    [InlineData($"\r\r\nName=Path\r\r\nUserName=CORP\\dana\r\r\nVariableValue=C:\\hers\r\r\n\r\r\nName=Path\r\r\nUserName=<SYSTEM>\r\r\nVariableValue={Path}\r\r\n")]
    [InlineData($"VariableValue   \r\n{Path}  \r\n")]
    [InlineData($"    Path    REG_SZ (1)    {Path}\n")]
    [InlineData(Json)]
    [InlineData($"{{ \"value\": {Json}, \"PSComputerName\": \"web01\" }}")]
    [InlineData(@"[""C:\\tools"", ""D:\\Build Agent\\bin"", ""%SDK%\\bin""]")]
    [InlineData($"Path\n----\n{Path}\n")]
    [InlineData($"Path            {Path}\n")]
    [InlineData("Path : C:\\tools;D:\\Build \n       Agent\\bin;%SDK%\\bin\n")]
    [InlineData("PS C:\\> $env:Path -split ';'\nC:\\tools\nD:\\Build Agent\\bin\n%SDK%\\bin\nPS C:\\> where.exe java\nC:\\jdk\\java.exe\nPS C:\\>")]
    [InlineData($"**********************\nPowerShell transcript start\n**********************\n[web01]: PS C:\\> $env:path\n{Path}\n")]
    [InlineData($"Path = {Json}")]
    [InlineData($"Path: \"{Path}\",")]
    [InlineData($"Path: “{Path}”")]
    [InlineData("\"C:\\tools\"\n\"D:\\Build Agent\\bin\"\n\"%SDK%\\bin\"\n")]
    [InlineData("C:\\>echo %PATH:;=&echo.%\nC:\\tools\nD:\\Build Agent\\bin\n%SDK%\\bin\n")]
    [InlineData($"PS> $env:Path\n{Path}\nPS> [Environment]::GetEnvironmentVariable('Path', 'User')\nC:\\hers\n")]
    [InlineData($"\"PSComputerName\";\"Path\"\n\"web01\";\"{Path}\"\n")]
    public void A_saved_value_loses_its_wrapping(string text) => Assert.Equal(Path, ExportReader.ReadValue(text, EditTarget.MachinePath).Text);

    [Theory]
    [InlineData($"Name        Value\n----        -----\nPath        {Path}\nPATHEXT     {Extensions}\nPSModules   C:\\Prog...\nSDK         {Sdk}\n")]
    [InlineData($"Name  : Path\nValue : {Path}\n\nName  : PATHEXT\nValue : {Extensions}\n\nName  : SDK\nValue : {Sdk}\n")]
    [InlineData($"Path    : {Path}\nPATHEXT : {Extensions}\nSDK     : {Sdk}\nPSDrive : HKLM\n")]
    [InlineData($"Microsoft Windows\n\nC:\\Users\\dana>set\nPath={Path}\nPATHEXT={Extensions}\nPROMPT=$P$G\nSDK={Sdk}\n\nC:\\Users\\dana>")]
    [InlineData($"D:\\>echo %PATH%\n{Path}\n\nD:\\>echo %PATHEXT%\n{Extensions}\n\nD:\\>echo %SDK%\n{Sdk}\n")]
    [InlineData($"#TYPE Entry\n\"Name\",\"Value\"\n\"Path\",\"{Path}\"\n\"PATHEXT\",\"{Extensions}\"\n\"SDK\",\"{Sdk}\"\n")]
    public void The_variables_and_pathext_beside_it_are_used(string text)
    {
        var path = PathAnalysis.Of(ExportReader.Read(text).ToObservation());

        Assert.Equal(@"C:\tools;D:\Build Agent\bin;E:\Sdk\bin", path.Expanded);
        Assert.Equal([".exe", ".py"], path.Extensions);
    }

    [Theory]
    [InlineData("UserName=&lt;SYSTEM&gt;\nVariableValue=C:\\R&amp;D\\bin", @"C:\R&D\bin")]
    [InlineData(@"'C:\\a;\\\\files\\b'", @"C:\a;\\files\b")]
    [InlineData(@"C:\\a;C:\b", @"C:\\a;C:\b")]
    public void The_escapes_of_another_language_are_undone(string text, string path) =>
        Assert.Equal(path, ExportReader.Read(text).Path!.Text);

    [Fact]
    public void What_a_console_printed_of_a_users_path_is_only_for_a_user()
    {
        const string session = "PS> [Environment]::GetEnvironmentVariable('Path', 'User')\nC:\\hers\n";

        Assert.Equal(@"C:\hers", ExportReader.ReadValue(session, EditTarget.UserPath(Sid)).Text);
        Assert.Throws<FormatException>(() => ExportReader.ReadValue(session, EditTarget.MachinePath));
    }

    [Fact]
    public void A_list_that_is_wrapped_at_the_full_width_is_joined()
    {
        var path = string.Join(';', Enumerable.Repeat(Path, 5));
        var wrapped = "Path : " + string.Join("\n       ", path.Chunk(73).Select(line => new string(line)));

        Assert.Equal(path, ExportReader.Read(wrapped).Path!.Text);
    }

    [Theory]
    [InlineData("\"C:\\a\";C:\\b;\"C:\\c\"", "\"C:\\a\";C:\\b;\"C:\\c\"")]
    [InlineData("\"\"C:\\a\";C:\\b\"", "\"C:\\a\";C:\\b")]
    [InlineData("\"C:\\tools;C:\\new\"", "C:\\tools;C:\\new")]
    [InlineData("\"C:\\a\";", "\"C:\\a\";")]
    [InlineData("\"C:\\a;C:\\b", "\"C:\\a;C:\\b")]
    public void Only_the_quotes_around_the_whole_value_go(string text, string path) => Assert.Equal(path, ExportReader.Read(text).Path!.Text);

    [Theory]
    [InlineData("Name   Value\n----   -----\nPath   C:\\tools;D:\\Bu…\n", "cut short")]
    [InlineData("C:\\tools;D:\\Bu...", "cut short")]
    [InlineData("Path : C:\\tools;D:\\Build\n       Agent\\bin\n", "several lines")]
    [InlineData("Path=C:\\tools;D:\\Bui\nld Agent\nPATHEXT=.EXE", "several lines")]
    [InlineData("Path : C:\\a\n\nPath : C:\\b\n", "several different values")]
    [InlineData($"Path   : C:\\a\nPSPath : {UserKey}\n", "not under the machine's")]
    [InlineData("set PATH=%PATH%;C:\\a", "script")]
    [InlineData("$env:Path = \"$env:Path;C:\\a\"", "script")]
    [InlineData("@echo off\nPATH=C:\\a;%PATH%", "script")]
    [InlineData("%PATH%", "no folder")]
    [InlineData("/c/Windows/system32:/usr/bin", "no folder")]
    [InlineData("web01;C:\\a;C:\\b", "because of 'web01'")]
    [InlineData("@{Path=C:\\a;C:\\b}", "not recognised")]
    [InlineData("C:\\a;C:\\b     web01", "not recognised")]
    [InlineData("C:\\saved.txt: Access is denied.", "not recognised")]
    [InlineData("{\"Path\": \"C:\\\\a", "JSON")]
    [InlineData("C:\\a;D:\\??\\bin", "lost letters")]
    [InlineData("\"C:\\\\a;C:\\\\b", "cut short")]
    [InlineData("\"Name\",\"Value\"\n\"Path\",\"C:\\a;C:\\b", "cut short")]
    [InlineData("Path=C:\\a;C:\\b  # before the upgrade", "a remark")]
    [InlineData("PS> $env:PSModulePath -split ';'\nC:\\a\nC:\\b\n", "other commands")]
    public void What_is_not_a_whole_path_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => ExportReader.ReadValue(text, EditTarget.MachinePath)).Message);

    [Theory]
    [InlineData("850", @"D:\Bücher")]
    [InlineData("866", @"D:\Программы")]
    public void A_code_page_must_be_named_only_where_the_path_depends_on_it(string name, string folder)
    {
        var encoding = TextEncodings.Named(name);

        Assert.Throws<UncertainEncodingException>(() => ExportReader.Read(encoding.GetBytes($"Path=%X%\\bin\r\nX={folder}")));
        Assert.Equal(folder, ExportReader.Read(encoding.GetBytes($"Path={folder}"), encoding).Path!.Text);
        Assert.Equal(Path, ExportReader.Read(encoding.GetBytes($"{folder}>path\r\nPATH={Path}")).Path!.Text);
    }

    [Theory]
    [InlineData($"API_KEY=hunter2\nPath={Path}", RegistryType.Sz)]
    [InlineData($"    API_KEY    REG_SZ    hunter2\n    Path    REG_EXPAND_SZ    C:\\a ", RegistryType.ExpandSz)]
    public void A_fix_keeps_nothing_of_a_saved_environment_but_the_value(string text, RegistryType type)
    {
        var given = new Fix(FixKinds.Restore) { Value = text.Replace("%SDK%", Sdk, StringComparison.Ordinal) };

        var fix = RestoreText.Reduced(given, EditTarget.MachinePath);
        var plan = Host("").SetPath(@"C:\x", RegistryType.Sz).Plan(fix with { Source = RestoreText.Read(fix, EditTarget.MachinePath) });

        Assert.DoesNotContain("hunter2", fix.Value);
        Assert.Equal(StoredValue.FromText(RestoreText.Read(given, EditTarget.MachinePath)!.Text, type), plan.After);
    }

    [Fact]
    public void A_restore_from_a_file_without_a_type_keeps_the_hosts()
    {
        var fix = new Fix(FixKinds.Restore) { File = Convert.ToBase64String(Encoding.Latin1.GetBytes(@"PATH=C:\Café")), Encoding = "1252" };

        var plan = Host("").SetPath(@"C:\x", RegistryType.Sz).Plan(fix with { Source = RestoreText.Read(fix, EditTarget.MachinePath) });

        Assert.Equal(StoredValue.FromText(@"C:\Café", RegistryType.Sz), plan.After);
    }
}
