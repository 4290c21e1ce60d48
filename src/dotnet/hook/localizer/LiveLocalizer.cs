using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Reflection;
using System.Resources;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.Localization;

namespace Locsync;

internal sealed class LiveLocalizerFactory(IStringLocalizerFactory inner, Daemon daemon) : IStringLocalizerFactory
{
    private static readonly FieldInfo? ManagerField = typeof(ResourceManagerStringLocalizer)
        .GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
        .FirstOrDefault(field => field.FieldType == typeof(ResourceManager));

    private readonly ConditionalWeakTable<IStringLocalizer, IStringLocalizer> _wrapped = new();

    public IStringLocalizer Create(Type resourceSource) => Wrapped(inner.Create(resourceSource));

    public IStringLocalizer Create(string baseName, string location) => Wrapped(inner.Create(baseName, location));

    private IStringLocalizer Wrapped(IStringLocalizer localizer) =>
        _wrapped.TryGetValue(localizer, out var known) ? known : _wrapped.GetValue(localizer, Wrap);

    // A subclass may change what a look-up gives, so it is left alone.
    private IStringLocalizer Wrap(IStringLocalizer localizer) =>
        localizer.GetType() == typeof(ResourceManagerStringLocalizer) && ManagerField?.GetValue(localizer) is ResourceManager compiled
            ? new LiveLocalizer(localizer, compiled, daemon)
            : localizer;
}

/// <summary>
/// Answers from the resx files as they are now, where the application's own localizer answers from the last build.
/// The HTML, view and data-annotation localizers are layers over this one, so they encode and format as ever.
/// </summary>
internal sealed class LiveLocalizer(IStringLocalizer inner, ResourceManager compiled, Daemon daemon) : IStringLocalizer
{
    private readonly LiveCatalog _catalog = daemon.Catalog(compiled.BaseName);
    private readonly ConcurrentDictionary<(string Culture, string Name), bool> _notCompiled = new();

    public LocalizedString this[string name]
    {
        get
        {
            if (name is null || !daemon.IsConnected) return inner[name!];
            var text = Find(name);
            return new LocalizedString(name, text ?? name, text is null, compiled.BaseName);
        }
    }

    public LocalizedString this[string name, params object[] arguments]
    {
        get
        {
            if (name is null || !daemon.IsConnected) return inner[name!, arguments];
            var format = Find(name);
            var text = string.Format(CultureInfo.CurrentCulture, format ?? name, arguments);
            return new LocalizedString(name, text, format is null, compiled.BaseName);
        }
    }

    public IEnumerable<LocalizedString> GetAllStrings(bool includeParentCultures)
    {
        var all = daemon.IsConnected ? _catalog.Texts()?.All(CultureInfo.CurrentUICulture, includeParentCultures) : null;
        return all?.Select(each => new LocalizedString(each.Key, each.Value, false, compiled.BaseName))
            ?? inner.GetAllStrings(includeParentCultures);
    }

    private string? Find(string name)
    {
        var culture = CultureInfo.CurrentUICulture;
        var texts = _catalog.Texts();
        if (texts is not null && texts.TryTranslate(culture, name, out var text)) return text;
        // A library's resources have no files in the project.
        if (texts?.HasFiles != true && FindCompiled(culture, name) is { } builtIn) return builtIn;

        _catalog.ReportMissing(culture, name, waits: texts?.IsSourceLanguage(culture) == false);
        return _catalog.Texts()?.Find(culture, name) ?? FindCompiled(culture, name);
    }

    /// <summary>Not through the inner localizer, which would log the key, and so report it a second time.</summary>
    private string? FindCompiled(CultureInfo culture, string name)
    {
        if (_notCompiled.ContainsKey((culture.Name, name))) return null;
        try
        {
            return compiled.GetString(name, culture);
        }
        catch (MissingManifestResourceException)
        {
            // An exception for each look-up would be slow.
            _notCompiled[(culture.Name, name)] = true;
            return null;
        }
    }
}
