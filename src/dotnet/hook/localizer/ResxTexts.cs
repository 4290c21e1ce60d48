using System;
using System.Collections.Generic;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Linq;
using System.Text.Json;

namespace Locsync;

/// <summary>One catalog's resx files at one moment. It never changes, so any thread may read it.</summary>
internal sealed class ResxTexts
{
    /// <summary>By culture, then by key. The neutral file's culture is the empty name.</summary>
    private readonly Dictionary<string, Dictionary<string, string>> _files = new(StringComparer.OrdinalIgnoreCase);
    private readonly string _sourceLanguage;

    public ResxTexts(JsonElement files, string sourceLanguage)
    {
        _sourceLanguage = sourceLanguage;
        foreach (var file in files.EnumerateObject())
            _files[file.Name] = file.Value.EnumerateObject().ToDictionary(entry => entry.Name, entry => entry.Value.GetString()!);
    }

    public bool HasFiles => _files.Count > 0;

    /// <summary>False where the daemon may yet give the culture a better text.</summary>
    public bool TryTranslate(CultureInfo culture, string key, [NotNullWhen(true)] out string? text)
    {
        text = Find(culture, key, out var isNeutral);
        return !string.IsNullOrEmpty(text) && (!isNeutral || IsSourceLanguage(culture));
    }

    public string? Find(CultureInfo culture, string key) => Find(culture, key, out _);

    public bool IsSourceLanguage(CultureInfo culture) =>
        culture.Name == "" || culture.TwoLetterISOLanguageName == _sourceLanguage;

    /// <summary>Null where no file serves the culture.</summary>
    public Dictionary<string, string>? All(CultureInfo culture, bool includeParents)
    {
        Dictionary<string, string>? all = null;
        for (; ; culture = culture.Parent)
        {
            if (_files.TryGetValue(culture.Name, out var file))
            {
                all ??= new();
                foreach (var (key, text) in file) all.TryAdd(key, text);
            }
            if (!includeParents || culture.Name == "") return all;
        }
    }

    /// <summary>As the runtime does: the culture, its parents, and last the neutral file.</summary>
    private string? Find(CultureInfo culture, string key, out bool isNeutral)
    {
        for (; ; culture = culture.Parent)
        {
            isNeutral = culture.Name == "";
            if (_files.TryGetValue(culture.Name, out var file) && file.TryGetValue(key, out var text)) return text;
            if (isNeutral) return null;
        }
    }
}
