using System.ComponentModel.DataAnnotations;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Options;
using PathFleet.Platform.Startup;

namespace PathFleet.Platform.Configuration;

/// <summary>Finds every bad or misspelt setting at once, before anything is opened.</summary>
internal static partial class SettingsCheck
{
    public static void Run(IServiceProvider services)
    {
        var root = services.GetRequiredService<IConfiguration>().GetSection(Settings.Root);
        var sections = services.GetServices<SettingsSection>().ToList();
        var inSections = sections
            .SelectMany(section => Errors(section.Type, root.GetSection(section.Name), () => section.Resolve(services)));
        Refuse([.. Unknown(root, ["DataFolder", .. sections.Select(section => section.Name)]), .. inSections]);
    }

    /// <summary>For one section, without the service.</summary>
    /// <param name="sections">The names of them all; empty when they are not known.</param>
    public static void Run<T>(IConfiguration configuration, string section, Func<T> read, List<string> sections)
        where T : class
    {
        var root = configuration.GetSection(Settings.Root);
        var strangers = sections.Count == 0 ? [] : Unknown(root, sections);
        Refuse([.. strangers, .. Errors(typeof(T), root.GetSection(section), read)]);
    }

    private static void Refuse(List<string> errors)
    {
        if (errors.Count > 0)
        {
            throw new StartupException($"Bad settings. {string.Join(" ", errors)}");
        }
    }

    private static List<string> Unknown(IConfigurationSection given, IEnumerable<string> names) => given.GetChildren()
        .Where(child => !names.Contains(child.Key, StringComparer.OrdinalIgnoreCase))
        .Select(child => $"{child.Path} is not a setting.")
        .ToList();

    private static List<string> Errors(Type type, IConfigurationSection given, Func<object> read)
    {
        var errors = Unknown(given, type.GetProperties().Select(property => property.Name));
        errors.AddRange(type.GetProperties().Where(property => property.PropertyType == typeof(TimeSpan))
            .Select(property => given.GetSection(property.Name))
            .Where(time => time.Value is not null && !PlainTime().IsMatch(time.Value))
            .Select(time => $"{time.Path} must be a time written as hh:mm:ss, with hours below 24, or as d.hh:mm:ss."));
        try
        {
            var settings = read();
            var results = new List<ValidationResult>();
            Validator.TryValidateObject(settings, new ValidationContext(settings), results, validateAllProperties: true);
            errors.AddRange(results.Select(result => $"{given.Path}: {result.ErrorMessage}"));
        }
        catch (OptionsValidationException invalid)
        {
            errors.AddRange(invalid.Failures.Select(failure => $"{given.Path}: {failure}"));
        }
        catch (InvalidOperationException unreadable)
        {
            errors.Add(unreadable.Message);
        }

        return errors;
    }

    // .NET would read both "30" and "30:00:00" as thirty days.
    [GeneratedRegex(@"^(\d+\.)?([01]?\d|2[0-3]):\d\d?:\d\d?(\.\d+)?$")]
    private static partial Regex PlainTime();
}
