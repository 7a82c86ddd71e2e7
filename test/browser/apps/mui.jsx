import {
  Button,
  CircularProgress,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  Snackbar,
  TextField,
} from '@mui/material';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function DeleteDialog({ open, onClose }) {
  return (
    <Dialog open={open} onClose={onClose}>
      <DialogTitle>Delete file</DialogTitle>
      <DialogContent>This cannot be undone.</DialogContent>
      <DialogActions>
        <Button id="cancel" onClick={onClose}>
          Cancel
        </Button>
      </DialogActions>
    </Dialog>
  );
}

function App() {
  const [isOpen, setOpen] = useState(false);
  const [isSaved, setSaved] = useState(false);
  async function save() {
    const response = await fetch('/api/save', { method: 'POST', body: '{}' });
    setSaved((await response.json()).saved);
  }
  return (
    <main>
      <Button id="open" variant="outlined" onClick={() => setOpen(true)}>
        Open
      </Button>
      <Button id="save" variant="contained" onClick={save}>
        Save
      </Button>
      <TextField id="name" label="Name" size="small" />
      <CircularProgress aria-label="Syncing" size={20} />
      <DeleteDialog open={isOpen} onClose={() => setOpen(false)} />
      <Snackbar open={isSaved} message="Saved" />
    </main>
  );
}

createRoot(document.getElementById('root')).render(<App />);
