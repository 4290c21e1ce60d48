// Creates XLocalizer.DB's tables with one translation, waits for a line while it stays connected, and prints the rows.
using Microsoft.EntityFrameworkCore;

using var db = new Texts(args[0]);
db.Database.EnsureCreated();
db.Database.OpenConnection();
db.AddRange(
    new Culture { ID = "en", IsActive = true, IsDefault = true },
    new Culture { ID = "de", IsActive = true },
    new Culture { ID = "tr", IsActive = true },
    new Resource { Key = "Hello {0}, it's 🌍", Value = "Merhaba {0}", CultureID = "tr", IsActive = true });
db.SaveChanges();
Console.WriteLine("ready");
Console.ReadLine();
var rows = db.XDbResources.AsNoTracking().OrderBy(row => row.ID).AsEnumerable();
Console.Write(System.Text.Json.JsonSerializer.Serialize(
    rows.Select(row => new object[] { row.CultureID, string.Format(row.Value, "Ada"), row.IsActive })));

class Texts(string connection) : DbContext
{
    public DbSet<Culture> XDbCultures { get; set; }
    public DbSet<Resource> XDbResources { get; set; }

    protected override void OnConfiguring(DbContextOptionsBuilder options) =>
        _ = connection.StartsWith("Host=") ? options.UseNpgsql(connection) : options.UseSqlite(connection);
}

class Culture
{
    public string ID { get; set; }
    public string EnglishName { get; set; }
    public bool IsActive { get; set; }
    public bool IsDefault { get; set; }
}

[Index(nameof(CultureID), nameof(Key), IsUnique = true)]
class Resource
{
    public int ID { get; set; }
    public string Key { get; set; }
    public string Value { get; set; }
    public string Comment { get; set; }
    public string CultureID { get; set; }
    public Culture Culture { get; set; }
    public bool IsActive { get; set; }
}
