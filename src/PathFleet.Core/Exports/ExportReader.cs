using System.Text;
using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Text;

namespace PathFleet.Core.Exports;

/// <summary>
/// Reads a <c>.reg</c> export, what a console command printed or a plain value, recognised by content.
/// Anything that could be misread is a <see cref="FormatException"/> that names the cause.
/// </summary>
public static class ExportReader
{
    public static ExportedEnvironment Read(ReadOnlySpan<byte> file) => Read(file, encoding: null);

    /// <param name="encoding">The file's, where it does not show its own.</param>
    /// <exception cref="UncertainEncodingException">It was not given, and the PATH depends on it.</exception>
    public static ExportedEnvironment Read(ReadOnlySpan<byte> file, Encoding? encoding)
    {
        var decoded = TextDecoder.Decode(file, encoding);
        return ReadCertain(decoded.Text, decoded.IsCertain, EditTarget.MachinePath, encoding);
    }

    public static ExportedEnvironment Read(string text) =>
        Read(ConsoleSession.Output(ExportText.Lines(text), EditTarget.MachinePath), EditTarget.MachinePath, null);

    /// <summary>The one value that a <c>restore</c> of this target asks for.</summary>
    public static StoredValue ReadValue(string text, EditTarget target) => ReadValue(text, target, encoding: null);

    /// <param name="encoding">That of the bytes in a REGEDIT4 file.</param>
    public static StoredValue ReadValue(string text, EditTarget target, Encoding? encoding) =>
        ToRestore(ReadCertain(text, isCertain: true, target, encoding), target);

    public static StoredValue ReadValue(ReadOnlySpan<byte> file, EditTarget target, Encoding? encoding)
    {
        var decoded = TextDecoder.Decode(file, encoding);
        return ToRestore(ReadCertain(decoded.Text, decoded.IsCertain, target, encoding), target);
    }

    internal static bool StatesType(string text)
    {
        var lines = ConsoleSession.Output(ExportText.Lines(text), EditTarget.MachinePath);
        return RegFile.Recognises(lines) || RegQueryOutput.Recognises(lines);
    }

    private static StoredValue ToRestore(ExportedEnvironment environment, EditTarget target)
    {
        var value = (target.Scope == EditScope.MachinePathExt ? environment.PathExt : environment.Path)
            ?? throw new FormatException($"The export holds no value named {target.ValueName}.");
        return PathText.EntriesOf(value).FirstOrDefault(HasLostLetters) is { } garbled
            ? throw new FormatException(
                $"{Wording.Show(garbled)} has lost letters to a wrong encoding. Correct it in the text, or give the file as it was saved.")
            : value;
    }

    // A console writes a question mark for a letter that its code page lacks.
    private static bool HasLostLetters(string entry) => entry.Replace(@"\\?\", "", StringComparison.Ordinal).AsSpan().ContainsAny('?', '\uFFFD');

    /// <summary>A guess at the encoding does no harm while all that is used of the file is ASCII.</summary>
    private static ExportedEnvironment ReadCertain(string text, bool isCertain, EditTarget target, Encoding? encoding)
    {
        var lines = ConsoleSession.Output(ExportText.Lines(text), target);
        var environment = Read(lines, target, encoding);
        if (isCertain && (encoding is not null || !RegFile.HasCodePageBytes(lines)))
        {
            return environment;
        }

        var value = (target.Scope == EditScope.MachinePathExt ? environment.PathExt : environment.Path)?.Text ?? "";
        var used = Survey.VariablesUsedBy(environment.Variables, [value]).Select(variable => variable.Value ?? "");
        return PathText.Split(value).Concat(used).FirstOrDefault(part => !Ascii.IsValid(part)) is { } guessed
            ? throw new UncertainEncodingException(guessed)
            : environment;
    }

    private static ExportedEnvironment Read(string[] lines, EditTarget target, Encoding? encoding)
    {
        if (RegFile.Recognises(lines))
        {
            return ExportedValues.ToEnvironment(RegFile.Read(lines, encoding ?? TextEncodings.Guess), target);
        }

        if (RegQueryOutput.Recognises(lines))
        {
            return ExportedValues.ToEnvironment(RegQueryOutput.Read(lines), target);
        }

        if (Array.Exists(lines, line => line.Contains('\0')))
        {
            throw new FormatException($"The file is not text. {SavedValue.Expected}");
        }

        var name = target.ValueName;
        var records = JsonSave.Read(lines, name)
            ?? CsvSave.Read(lines, name)
            ?? TableSave.Read(lines, name)
            ?? ListSave.Read(lines, name)
            ?? Assignments.Read(lines, name);
        var values = records is null
            ? [new ExportedValue("", name, StoredValue.FromText(PlainValue.Read(lines, name)))]
            : SavedRecords.Values(records, target);
        return ExportedValues.ToEnvironment([.. values.Select(value => SavedValue.Untyped(value, name)).OfType<ExportedValue>()], target);
    }
}
