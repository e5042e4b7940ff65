//! The file of a hunt (docs/formats.md, "Saved hunts").

mod convert;
mod file;
mod merge;
mod stored;
mod version_1;

pub(crate) use merge::joint_settings;

use super::{settings::Settings, state::Hunt};
use crate::error::{Result, error};
use crate::job::{Merged, Resumable, SavedFile, Shard};

impl Resumable for Hunt {
    fn save(&self) -> Result<SavedFile> {
        self.write()
    }

    fn resume(file: &SavedFile) -> Result<Self> {
        let (settings, saved) = file::open(file)?;
        let mut hunt = Self::without_spaces(settings.clone())?;
        hunt.join(&settings, saved)?;
        hunt.list_spaces()?;
        Ok(hunt)
    }

    fn merge(files: &[(String, SavedFile)]) -> Result<Merged<Self>> {
        let settings =
            joint_settings(files, false)?.ok_or_else(|| error!(Empty, "there is nothing to merge"))?;
        let job = Self::joined(Settings { shard: None, ..settings }, files)?;
        Ok(Merged { remarks: job.remarks.clone(), job })
    }

    fn shard(&self) -> Option<Shard> {
        self.settings.shard
    }

    fn set_shard(&mut self, shard: Shard) -> Result<()> {
        let settings =
            Settings { shard: Some(shard).filter(|shard| shard.count() > 1), ..self.settings.clone() };
        *self = Self::joined(settings, &[(String::new(), self.save()?)])?;
        Ok(())
    }

    fn has_question_of(&self, other: &Self) -> bool {
        self.settings.objective() == other.settings.objective()
    }

    fn file_stem(&self) -> String {
        match self.settings.alphabet {
            Some(alphabet) => format!("quantum-hunt-q{alphabet}"),
            None => format!("hunt-q{}", self.settings.field.q()),
        }
    }
}
